#pragma once

#include "engine/part.hpp"
#include "engine/run.hpp"

namespace kdtour {

/// The most members that evolution gives an instance unasked: 2 GB of them, and 1000 at most.
[[nodiscard]] int largest_population(City size);

/// The members of an untimed evolution, unless the options name a number.
[[nodiscard]] int usual_population(City size);

/// Adds greedy tours, each improved by Lin-Kernighan, until there are `size`. Starts none once
/// `latest_start` has fired, but for the first two.
void seed_population(std::vector<Order>& tours, int size, const Part& whole,
                     const Candidates& candidates, const Run& run, const Stop& latest_start);

/// Evolves the tours until they converge, the options' generations are done, or the run's token
/// fires, and merges the outcome into `best`. With a deadline, it selects harder when short of
/// time.
void evolve(Order& best, std::vector<Order> tours, const Part& whole, const Run& run);

} // namespace kdtour
