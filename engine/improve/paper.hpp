#pragma once

#include "engine/run.hpp"
#include "spatial/neighbours.hpp"

namespace kdtour {

/// The paper's neighbour count for an instance of this size.
[[nodiscard]] int paper_neighbour_count(City size);

/// Runs one of `2opt`, `2path`, `1.5opt`, `comb1` and `comb2` on a tour of four cities or more,
/// until a pass changes nothing or the stop token fires. Fixed edges stay.
void improve_by_paper(Improvement method, Order& tour, const NeighbourLists& lists, const Run& run);

} // namespace kdtour
