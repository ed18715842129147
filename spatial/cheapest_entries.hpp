#pragma once

#include "spatial/candidates.hpp"
#include "spatial/matrix.hpp"

namespace kdtour {

/// Each city's cheapest allowed edges, by ascending cost with the `penalties` added, if there are
/// any. The width is at most the number of other cities. If `stop` fires, it is 0.
[[nodiscard]] Candidates cheapest_entries(const Matrix& matrix, int width,
                                          std::span<const Cost> penalties = {},
                                          const Stop& stop = {});

} // namespace kdtour
