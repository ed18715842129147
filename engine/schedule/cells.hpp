#pragma once

#include "base/radix_sort.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/improve/descent.hpp"
#include "engine/restart_context.hpp"
#include "engine/tour/subproblem.hpp"
#include "spatial/cells.hpp"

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

/// For a member on narrow lists, whose cells leave many subtours that are costly to join: one cell
/// for each thread. Several threads then mend their borders.
[[nodiscard]] std::vector<int> wide_rounds(City size, int threads);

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

/// Makes `count` kicks in all, or kicks until the run's token fires. Each round cuts the space into
/// other cells and kicks them in parallel, each as a subproblem of its own. What a cell changed is
/// then made on the whole tour, as far as it leaves one tour with the other cells' changes.
void kick_in_cells(Order& tour, std::int64_t count, const RestartContext& run);

/// The method `kicks`.
void improve_by_kicks(Order& tour, const RestartContext& run);

/// The selected cities as a subproblem, with its tour as `tour` passes through them.
template <class Tour>
[[nodiscard]] Subproblem subproblem_of(const Tour& tour, const Selection& selection,
                                       const OrderedInstance& instance,
                                       const Candidates& candidates) {
    const std::span<const City> cities = selection.cities();
    const City size = selection.size();
    Buffer<Keyed> along(size);
    for_each_index(
        size, [&](City city) { along[city] = keyed(tour.steps(cities[0], cities[city]), city); });
    sort_by_key(along, std::bit_width(static_cast<unsigned>(tour.size())));
    Order local(size);
    for_each_index(size, [&](City i) { local[i] = static_cast<City>(value_of(along[i])); });
    return {instance, candidates, selection, std::move(local), [&](City i) {
                return key_of(along[i]) + 1 == (i + 1 < size ? key_of(along[i + 1]) : tour.size());
            }};
}

} // namespace kdtour
