#pragma once

#include "engine/schedule/budget.hpp"

namespace kdtour {

/// Cuts the space into regions, evolves a fresh population in each, and gives the tour what those
/// gain. A region is an instance of its own, with a fixed edge for each path of the tour through
/// the other cities. A narrow one also has the junctions of those paths. Needs points and a
/// deadline.
/// Returns the length that it has gained.
Cost evolve_regions(Order& tour, const RegionRound& round, const RestartContext& run);

} // namespace kdtour
