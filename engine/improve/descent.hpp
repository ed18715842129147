#pragma once

#include "engine/part.hpp"

namespace kdtour {

enum class Moves { or_opt, lin_kernighan };

/// Improves a tour of the part until no active city finds a move, or `stop` fires. The cities of
/// `active` start, in density order, and each move wakes those it touches. Returns the gain.
Cost descend(const Part& part, Order& tour, Moves moves, std::vector<City> active,
             const Stop& stop);

/// The same with every city active.
Cost descend(const Part& part, Order& tour, Moves moves, const Stop& stop);

} // namespace kdtour
