#pragma once

#include "engine/schedule/budget.hpp"
#include "engine/tour/subproblem.hpp"

namespace kdtour {

struct Seeded {
    double member_seconds = 0; ///< the mean time that one took on one thread, or 0 if none was made

    /// The tour by which a long seeding has reported progress, or none. The monitor knows its
    /// length, so the caller must end with one that is no longer.
    Order reported;
};

/// Adds greedy tours on noisy costs, each improved by Lin-Kernighan, as far as the allowance goes,
/// and at least until there are two. Checkpoints hold the tours so far, and that of `whole`.
[[nodiscard]] Seeded seed_population(std::vector<Order>& tours, const Allowance& allowance,
                                     const Subproblem& whole, const RestartContext& run);

} // namespace kdtour
