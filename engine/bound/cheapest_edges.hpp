#pragma once

#include "spatial/space.hpp"

namespace kdtour {

/// Whether the tour gives every city its two cheapest edges, and so is optimal. That is common in
/// a matrix full of ties. It takes quadratic time at worst, but mostly ends at one of the first
/// cities.
[[nodiscard]] bool takes_cheapest_edges(const Space& space, std::span<const City> tour);

} // namespace kdtour
