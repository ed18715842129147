#pragma once

#include "engine/improve/descent.hpp"
#include "engine/restart_context.hpp"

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

/// Two rounds of small cells, then ever wider ones. A large instance gets at most `most` rounds.
[[nodiscard]] std::vector<int> descent_rounds(const Space& space, std::size_t most);

/// For a member on narrow lists, whose cells leave many subtours that are dear to join: ever wider
/// cells, until there is one for each of the `team` threads. A team then mends their seams.
[[nodiscard]] std::vector<int> widening_rounds(City size, int team);

/// A descent on all threads: in small cells that stay in cache, then across their seams, then in
/// wide cells for the long edges. Cells that are each valid may leave subtours together; those are
/// joined after each round.
/// Returns the seconds that it took on all threads together.
double descend_in_cells(Order& tour, Moves moves, const DescentContext& run);

// The methods `oropt` and `lk`.
void improve_by_or_opt(Order& tour, const RestartContext& run);
void improve_by_lin_kernighan(Order& tour, const RestartContext& run);

} // namespace kdtour
