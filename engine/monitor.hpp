#pragma once

#include "engine/search_position.hpp"

#include <mutex>

namespace kdtour {

/// The search's one line to its caller: takes lengths and tours from any thread, passes on those
/// that are new bests, and raises the stop token at the target.
class Monitor {
public:
    Monitor(const OrderedInstance& instance, const Options& options, const Control& control);

    [[nodiscard]] const Stop& stop() const { return stop_; }

    /// The threads that a timed search may count on just now.
    [[nodiscard]] int threads() const;

    [[nodiscard]] std::optional<std::size_t> memory() const { return control_.memory; }

    /// Says that the caller holds a tour of this length, and will return one no longer.
    void report(Cost length);

    /// Keeps the tour for checkpoints, if it is the shortest so far.
    void keep_tour(const Order& tour, Cost length);

    /// `report` and `keep_tour`, and then a checkpoint if one is due.
    void offer(const Order& tour, Cost length);

    // These set the position that checkpoints hold from now on.
    void keep_position(const SearchPosition& position);
    void keep_state(int restart, RestartState state);
    void keep_merged(int restarts, const Order& tour);

    [[nodiscard]] bool takes_checkpoints() const { return control_.on_checkpoint != nullptr; }

    /// Whether the interval has passed since the last checkpoint.
    [[nodiscard]] bool checkpoint_due() const;

    /// Whether it has passed since `moment`, or the search is cancelled.
    [[nodiscard]] bool checkpoint_due_since(Clock::time_point moment) const;

    /// Gives the caller what is kept. Other threads can go on reporting meanwhile.
    void make_checkpoint();

    /// Ends the search once a tour is this short.
    void stop_at(Cost length);

    /// Adds time to a phase. Only the first restart calls it.
    void count_phase(std::string_view name, double seconds);

    [[nodiscard]] double seconds_to_best() const { return seconds_to_best_; }
    [[nodiscard]] const std::vector<Phase>& phases() const { return phases_; }

private:
    const OrderedInstance& instance_;
    const Options& options_;
    const Control& control_;
    std::mutex mutex_;
    std::mutex checkpoint_mutex_; ///< for what is kept
    std::atomic<bool> finished_ = false;
    std::atomic<Cost> best_ = infinite_cost;
    std::atomic<Clock::time_point> next_checkpoint_;
    Order kept_tour_;
    Cost kept_length_ = infinite_cost;
    SearchPosition position_;
    Cost target_;
    double seconds_to_best_ = 0;
    std::vector<Phase> phases_;
    Stop stop_;
};

// The model of many cores defines these, and a benchmark build calls them if they exist.
[[gnu::weak]] void observe_search(const Options& options);
[[gnu::weak]] void observe_phase(std::string_view name, double seconds);

} // namespace kdtour
