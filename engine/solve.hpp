#pragma once

#include "engine/instance.hpp"
#include "engine/options.hpp"
#include "spatial/stop.hpp"

#include <functional>
#include <string>

namespace kdtour {

/// The best length at one moment.
struct Progress {
    double seconds = 0;
    Cost length = 0;
};

/// Enough to continue a search, in the instance's numbering.
struct SearchState {
    Order tour;                    ///< the best so far; empty for a fresh start
    std::vector<Order> population; ///< the tours under evolution, if any
};

/// How a caller starts, watches and stops a search. The callbacks run on the search's threads,
/// one at a time, and hold the search up while they do.
struct Control {
    Clock::time_point start = Clock::now(); ///< what the time limit and all seconds count from
    const std::atomic<bool>* cancelled = nullptr; ///< when raised, the search returns promptly
    SearchState initial;                          ///< the result is never longer than its tour

    /// The threads that a timed search may count on, asked again as it goes, from any thread.
    /// Unset, it counts on all those of the current arena. An untimed search takes what is idle.
    std::function<int()> threads;

    std::function<void(const Progress&)> on_improvement;
    std::function<void(const SearchState&)> on_checkpoint;
    double checkpoint_every = 60; ///< seconds between calls of `on_checkpoint`

    [[nodiscard]] bool is_cancelled() const { return cancelled != nullptr && *cancelled; }
};

struct Phase {
    std::string name;
    double seconds = 0;
};

struct Result {
    Order tour; ///< verified, in the instance's numbering, from city 0
    Cost length = 0;
    std::optional<Cost> lower_bound;
    bool cancelled = false;
    double seconds_to_best = 0;
    std::string method;        ///< what ran, such as "dnn+comb2"
    std::vector<Phase> phases; ///< wall time by phase, for the first restart
};

/// Searches on the current oneTBB arena. Without a time limit or a target, the tour depends on
/// the instance and the options alone.
///
/// Throws `std::invalid_argument` for an instance, an initial tour or options that cannot be
/// used, and for an exact method that would take hours on an instance of this size.
[[nodiscard]] Result solve(const Instance& instance, const Options& options,
                           const Control& control = {});

/// About the most memory that `solve` takes, in bytes, the instance included.
[[nodiscard]] std::size_t estimate_memory(City cities, bool is_matrix, const Options& options,
                                          int threads);

} // namespace kdtour
