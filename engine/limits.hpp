#pragma once

#include "engine/model/problem.hpp"

// What the command, the C++ library and the Python package all accept. The sizes of a matrix are in
// engine/model/problem.hpp.

namespace kdtour {

inline constexpr std::int64_t max_cities = 1'000'000'000;

/// In absolute value. Its square is still finite.
inline constexpr double max_coordinate = 1e150;

/// In absolute value. A double holds every whole number up to here exactly.
inline constexpr double max_cost = 1e15;

} // namespace kdtour
