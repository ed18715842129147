#pragma once

#include "spatial/space.hpp"

#include <vector>

namespace kdtour {

/// The cities in the order of a space-filling curve, so that neighbours in the list are near in
/// space: Hilbert's curve in the plane, the Z curve in 3D. Coincident cities, and the cities of a
/// matrix, keep their order. Takes linear time.
[[nodiscard]] std::vector<City> curve_order(const Space& space);

} // namespace kdtour
