#pragma once

#include "engine/model/instance.hpp"

namespace kdtour {

/// Up to this many cities, the exact method is quicker than a search. An open path's extra city is
/// one of them, and a split city counts once.
inline constexpr City max_exhaustive_size = 13;

/// An optimal tour that holds the fixed edges.
[[nodiscard]] Order shortest_of_all_tours(const Instance& instance);

} // namespace kdtour
