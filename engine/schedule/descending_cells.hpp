#pragma once

#include "engine/construct/fast_greedy.hpp"
#include "engine/improve/descent.hpp"

namespace kdtour {

struct DescentContext {
    const OrderedInstance& instance;
    const Candidates& candidates;
    const Stop& stop;
    std::vector<int> rounds;    ///< the cells of each
    Monitor* monitor = nullptr; ///< is offered each round's tour
    std::span<const NeighbourPair> trusted =
        {}; ///< no search starts from a city with just these edges
};

inline constexpr std::size_t all_rounds = std::numeric_limits<std::size_t>::max();

/// Two rounds of small cells, then up to `wider` rounds of ever wider ones.
[[nodiscard]] std::vector<int> descent_rounds(const Space& space, std::size_t wider);

/// For a member on narrow lists, whose cells leave many subtours that are costly to join: ever
/// wider cells, until there is one for each thread. Several threads then mend their borders.
[[nodiscard]] std::vector<int> widening_rounds(City size, int threads);

/// A descent on all threads: in small cells that stay in cache, then across their borders, then in
/// wide cells for the long edges. Cells that are each valid may leave subtours together; those are
/// joined after each round.
/// Returns the seconds that it took on all threads together.
double descend_in_cells(Order& tour, Moves moves, const DescentContext& run);

/// `fast_greedy`, with a Lin-Kernighan descent among the ends of its paths at each level. That
/// mends the long edges of a greedy tour while they are still few steps long. It adds the seconds
/// of those descents to `work_seconds`.
[[nodiscard]] Order multilevel_tour(const OrderedInstance& instance, const Candidates& candidates,
                                    Noise noise, const Stop& stop, double* work_seconds = nullptr);

// The methods `multilevel`, `oropt` and `lk`.
[[nodiscard]] Order construct_multilevel(const RestartContext& run);
void improve_by_or_opt(Order& tour, const RestartContext& run);
void improve_by_lin_kernighan(Order& tour, const RestartContext& run);

} // namespace kdtour
