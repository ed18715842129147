#pragma once

#include "engine/incumbent.hpp"
#include "engine/merged_twins.hpp"
#include "engine/search_position.hpp"

namespace kdtour {

/// The line from the restarts of one stage to the incumbent and the caller. It takes lengths, tours
/// and positions from any thread, in the stage's own numbering, and makes the checkpoints.
class Monitor {
public:
    /// With `twins`, `instance` is their merged one, and the stage has only `share` of the time.
    Monitor(Incumbent& best, const OrderedInstance& instance, const Plan& plan,
            const MergedTwins* twins = nullptr, double share = 1);

    [[nodiscard]] Incumbent& best() const { return best_; }
    [[nodiscard]] const Stop& stop() const { return stop_; }

    /// The threads that a timed search may count on just now.
    [[nodiscard]] int threads() const;

    /// Says that the caller holds a tour of this length, and will return one no longer.
    void report(Cost length);

    /// Keeps the tour for checkpoints, if it is the shortest so far.
    void keep_tour(const Order& tour, Cost length);

    /// `report` and `keep_tour`, and then a checkpoint if one is due.
    void offer(const Order& tour, Cost length);

    /// Says that no tour of the stage's instance is shorter than this one. With merged twins, that
    /// proves nothing.
    void note_optimal(const Order& tour);

    [[nodiscard]] Order of_all_cities(const Order& tour) const;

    /// Gives the incumbent the stage's result. A search that is cancelled makes its last
    /// checkpoint.
    void finish(const Order& tour);

    // These set the position that checkpoints hold from now on.
    void keep_position(const SearchPosition& position);
    void keep_state(int restart, RestartState state);
    void keep_merged(int restarts, const Order& tour);

    [[nodiscard]] bool takes_checkpoints() const { return control_.on_checkpoint != nullptr; }

    /// Whether the checkpoints' interval has passed since `moment`, or the search is cancelled.
    [[nodiscard]] bool checkpoint_due_since(Clock::time_point moment) const;
    [[nodiscard]] bool checkpoint_due() const { return checkpoint_due_since(checkpointed_at_); }

    /// Gives the caller what is kept. Other threads can go on reporting meanwhile.
    void make_checkpoint() { make_checkpoint(false); }

    /// The same at the end of a timed search, if that was long enough for checkpoints.
    void leave_archive();

private:
    void make_checkpoint(bool is_archive);

    Incumbent& best_;
    const Control& control_;
    const OrderedInstance& instance_;
    const Plan& plan_;
    const MergedTwins* twins_;
    Cost detours_;
    Stop stop_;
    std::atomic<Clock::time_point> checkpointed_at_;
    std::mutex mutex_; ///< for what is kept
    Order kept_tour_;
    Cost kept_length_ = infinite_cost;
    SearchPosition position_;
};

} // namespace kdtour
