#pragma once

#include "engine/schedule/budget.hpp"
#include "engine/tour/subproblem.hpp"

namespace kdtour {

/// The method `eax`: seeds and evolves populations for as long as the `Budget` lasts, each with
/// the tour as a member. In a long run, regions are solved outright between them. Time that pays
/// for neither goes to kicks.
void improve_by_evolution(Order& tour, const RestartContext& run);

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

/// Evolves the tours until they converge, the options' generations are done, or the run's token
/// fires, and merges the outcome into `best`. With a deadline, it selects harder when short of
/// time. The subproblem learns the members' edges, without which a tour with
/// fixed edges is often out of reach. `progress` is from a checkpoint of these tours, or empty.
void evolve(Order& best, std::vector<Order> tours, const MethodProgress& progress,
            Subproblem& whole, const RestartContext& run);

} // namespace kdtour
