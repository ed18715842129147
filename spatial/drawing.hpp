#pragma once

#include "spatial/candidates.hpp"
#include "spatial/matrix.hpp"

namespace kdtour {

/// A point for each city of a matrix, such that most of the edges in `nearest` are short. It says
/// nothing of the costs, and only serves to order and divide the cities. Empty if the edges do not
/// stay local, as with random costs.
[[nodiscard]] std::vector<Point> drawing_of(const Matrix& matrix, const Candidates& nearest);

} // namespace kdtour
