#pragma once

#include "engine/solve.hpp"

#include <mutex>

namespace kdtour {

/// What the stages of a search share: the best tour and the best bound, in the instance's
/// numbering. It tells the caller of each new best length, and raises the stop token at the target
/// or the bound.
class Incumbent {
public:
    Incumbent(const Instance& instance, const Options& options, const Control& control);

    [[nodiscard]] const Stop& stop() const { return stop_; }
    [[nodiscard]] const Control& control() const { return control_; }

    /// Empty, or the shortest that `take` has had.
    [[nodiscard]] const Order& tour() const { return tour_; }
    [[nodiscard]] Cost length() const { return length_; }

    /// Verifies a stage's tour, and keeps it unless it is longer. Not for several threads.
    void take(Order tour);

    /// Says that the running stage holds a tour of this length, and will give one no longer.
    void report(Cost length);

    /// Says that no tour is shorter than this.
    void raise_bound(Cost bound);

    [[nodiscard]] Cost bound() const { return bound_; }
    [[nodiscard]] bool is_proven() const { return length_ <= bound_; }

    /// Whether no further stage is needed: the tour is proven, or meets the target.
    [[nodiscard]] bool is_settled() const { return is_proven() || length_ <= options_.target; }

    /// Says why an evolution has ended. That time has cut one short is never forgotten.
    void note_ending(EndedBy ending);

    /// Calls `body`, and adds its time to a phase. Not for several threads.
    void phase(std::string_view name, const std::function<void()>& body);
    void add_phases(std::span<const Phase> phases);

    /// `usual` is why the plan's last method ends; nothing if that is an evolution.
    [[nodiscard]] Result result(std::optional<EndedBy> usual) &&;

private:
    void stop_if_done();

    const Instance& instance_;
    const Options& options_;
    const Control& control_;
    Order tour_;
    Cost length_ = infinite_cost;
    std::mutex mutex_; ///< for the three that follow
    std::atomic<Cost> reported_ = infinite_cost;
    Cost bound_ = -infinite_cost;
    SearchLog log_;
    std::atomic<bool> finished_ = false;
    Stop stop_;
};

// The model of many cores defines these. They are called if they exist.
[[gnu::weak]] void observe_search(const Options& options);
[[gnu::weak]] void observe_phase(std::string_view name, double seconds);

} // namespace kdtour
