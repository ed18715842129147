#pragma once

#include "engine/candidates.hpp"
#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// One tour from cycles that cover all cities: each, smallest first, is joined to another by its
/// cheapest 2-exchange among the candidates. Returns nothing if one has no such exchange.
[[nodiscard]] Order join_subtours(TourNeighbours neighbours, const Problem& problem,
                                  const Candidates& candidates);

} // namespace kdtour
