#pragma once

#include "engine/problem.hpp"
#include "engine/solve.hpp"

#include <mutex>

namespace kdtour {

/// The search's one line to its caller: takes lengths and tours from any thread, passes on those
/// that are new bests, and raises the stop token at the target.
class Monitor {
public:
    Monitor(const Problem& problem, const Options& options, const Control& control);

    [[nodiscard]] const Stop& stop() const { return stop_; }

    /// Says that the caller holds a tour of this length, and will return one no longer.
    void report(Cost length);

    /// As `report`, and passes the tours on if a checkpoint is due and `tour` is the best known.
    void offer(const Order& tour, Cost length, std::span<const Order> population = {});

    /// Whether it is worth assembling tours for `offer`.
    [[nodiscard]] bool checkpoint_due() const;

    /// Ends the search once a tour is this short.
    void stop_at(Cost length);

    [[nodiscard]] double seconds_to_best() const { return seconds_to_best_; }

private:
    const Problem& problem_;
    const Control& control_;
    std::mutex mutex_;
    std::atomic<bool> finished_ = false;
    std::atomic<Cost> best_ = infinite_cost;
    std::atomic<Clock::time_point> next_checkpoint_;
    Cost checkpointed_ = infinite_cost;
    Cost target_;
    double seconds_to_best_ = 0;
    Stop stop_;
};

} // namespace kdtour
