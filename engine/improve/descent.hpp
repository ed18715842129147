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

struct Kicks {
    std::int64_t count;
    std::uint64_t seed;
    int rivals = 0; ///< a kick starts at the longest of a random edge and this many more
};

/// Kicks a tour of the subproblem until the count is done or `stop` fires: makes a double bridge
/// among four nearby cities, repairs it by Lin-Kernighan, and takes it all back if the tour has
/// grown. Returns the gain. Uses the array tour, so it suits subproblems below its crossover.
Cost kick(const Subproblem& subproblem, Order& tour, const Kicks& kicks, const Stop& stop);

} // namespace kdtour
