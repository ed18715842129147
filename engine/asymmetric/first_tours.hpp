#pragma once

#include "engine/asymmetric/arcs.hpp"

// Tours of a split instance that keep its fixed arcs, and lead from every entrance to its exit.

namespace kdtour {

/// The cycles of a permutation, each from its lowest city.
[[nodiscard]] std::vector<Order> cycles_of(std::vector<City> next);

/// Joins the cycles of `next` into one, always the smallest to another by the cheapest exchange of
/// two successors (Karp's patching).
[[nodiscard]] Order patched_tour(const Arcs& arcs, std::vector<City> next);

/// Always takes the cheapest arc to a city not yet visited. It takes one pass over the costs.
[[nodiscard]] Order nearest_arc_tour(const Arcs& arcs);

} // namespace kdtour
