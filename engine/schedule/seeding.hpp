#pragma once

#include "engine/restart_context.hpp"
#include "engine/tour/subproblem.hpp"

namespace kdtour {

struct Seeded {
    double member_seconds = 0; ///< the mean time that one took, or 0 if none was made

    /// The tour by which a long seeding has shown progress, or none. The monitor knows its length,
    /// so the caller must end with one that is no longer.
    Order shown;
};

/// Adds blurred greedy tours, each improved by Lin-Kernighan, until there are `size`. Starts none
/// once `latest_start` has fired, but for the first two. Checkpoints hold `best` and the tours so
/// far. Under `good` a few are enough, if all are exactly as long as `best`.
/// With a `team` of several threads for each member, its descent goes by cells.
[[nodiscard]] Seeded seed_population(std::vector<Order>& tours, int size, const Order& best,
                                     const Subproblem& whole, const RestartContext& run,
                                     const Stop& latest_start, int team = 1);

} // namespace kdtour
