#pragma once

#include "engine/model/instance.hpp"

// The reduction of asymmetric costs to symmetric ones (Jonker and Volgenant, 1983). Each of m
// cities becomes an entrance i and an exit m + i, joined by a fixed edge, and the arc from i to j
// becomes the edge from exit m + i to entrance j. Two entrances, or two exits, are too far apart to
// join.

namespace kdtour {

/// The fixed edges of the split instance, from fixed arcs that lead from `a` to `b`.
[[nodiscard]] std::vector<Edge> split_fixed_edges(City cities, std::vector<Edge> arcs);

/// Each city's entrance, and then its exit.
[[nodiscard]] Order split_tour(std::span<const City> tour);

/// The way back. A search that was stopped early may have left stretches that run from exit to
/// entrance; these are turned.
[[nodiscard]] Order unsplit_tour(std::span<const City> tour);

} // namespace kdtour
