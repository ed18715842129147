#pragma once

#include "base/stop.hpp"
#include "engine/tour/neighbours.hpp"
#include "engine/tour/subproblem.hpp"

namespace kdtour {

enum class Moves { or_opt, lin_kernighan };

/// Improves a tour of the subproblem until no active city finds a move, or `stop` fires. The cities
/// of `active` start, in that order, and each move wakes those it touches. Returns the gain.
/// For `trusted`, see `descend_doubting`.
Cost descend(const Subproblem& subproblem, Order& tour, Moves moves, std::span<const City> active,
             const Stop& stop, std::span<const NeighbourPair> trusted = {});

/// The edges of a good tour, but for its long ones.
[[nodiscard]] TourNeighbours trusted_edges(const Subproblem& subproblem, const Order& tour);

/// A Lin-Kernighan descent that starts no search by cutting an edge in `trusted`. Most searches
/// fail, and those from the edges of another good tour nearly all do.
Cost descend_doubting(const Subproblem& subproblem, Order& tour, const TourNeighbours& trusted,
                      const Stop& stop);

} // namespace kdtour
