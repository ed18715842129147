#pragma once

#include "engine/candidates.hpp"

namespace kdtour {

/// Candidates for a search long enough to repay a short Held-Karp ascent: each city's most
/// alpha-near edges, and its nearest neighbour in each quadrant, which alpha-nearness misses
/// between clusters. `effort` grows from 0 for longer ascents and wider lists.
/// If `stop` fires, the width is 0.
[[nodiscard]] Candidates refined_candidates(const Problem& problem, const Candidates& base,
                                            const Order& tour, int effort, const Stop& stop);

} // namespace kdtour
