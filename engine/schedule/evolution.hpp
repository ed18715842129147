#pragma once

#include "engine/restart_context.hpp"
#include "engine/tour/subproblem.hpp"

namespace kdtour {

/// Evolves the tours until they converge, the options' generations are done, or the run's token
/// fires, and merges the outcome into `best`. With a deadline, it selects harder when short of
/// time. The subproblem learns the members' edges. `progress` is from a checkpoint of
/// these tours, or empty.
void evolve(Order& best, std::vector<Order> tours, const MethodProgress& progress,
            Subproblem& whole, const RestartContext& run);

} // namespace kdtour
