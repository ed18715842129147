#pragma once

#include "base/random.hpp"
#include "engine/model/problem.hpp"

// Problems of every kind, and an exact solver that shares no code with the engine.

namespace kdtour::testing {

/// Points in the plane or in space: spread out, on a small lattice, or with exact or near twins, at
/// any scale. Perhaps a path, with ends or not, and with fixed edges.
[[nodiscard]] Problem random_point_problem(Random& random, City cities);

/// The same with a matrix, symmetric or not: whole or real, perhaps with ties, equal rows, costs
/// below zero, huge ones and forbidden ones.
[[nodiscard]] Problem random_matrix_problem(Random& random, City cities);

/// The same problem with its distances as a matrix.
[[nodiscard]] Problem as_matrix(Problem problem);

/// Of a problem with a matrix, by dynamic programming. Infinite if it has no route.
[[nodiscard]] long double exact_length(const Problem& problem);

} // namespace kdtour::testing
