// Bellman, Held and Karp's dynamic programme. The shortest path from city 0 through a set of cities
// to one of them extends a shortest path through the set without that one.

#include "engine/construct/exhaustive.hpp"

#include "engine/model/split_cities.hpp"

#include <algorithm>
#include <bit>

namespace kdtour {
namespace {

using CitySet = unsigned;

/// The instance as a directed one.
struct Digraph {
    explicit Digraph(const Instance& instance) : size(instance.unsplit_size()) {
        const City to_exit = instance.is_split ? size : 0;
        for (City from = 0; from < size; ++from) {
            for (City to = 0; to < size; ++to) {
                cost[from][to] = instance.space.cost(to_exit + from, to);
            }
        }
        for (const auto [a, b] : instance.fixed_edges) {
            const City from = std::max(a, b) - to_exit;
            const City to = std::min(a, b);
            if (!instance.is_split) {
                partners[from] |= 1U << to;
                partners[to] |= 1U << from;
            } else if (from != to) {
                successor[from] = 1U << to;
            }
        }
    }

    /// Whether the step keeps the fixed edges, if `closed` are the cities that take no more edges.
    [[nodiscard]] bool allows(City from, City to, CitySet closed) const {
        return (successor[from] & ~(1U << to)) == 0 && (partners[to] & closed) == 0;
    }

    City size;
    std::array<std::array<Cost, max_exhaustive_size>, max_exhaustive_size> cost{};
    std::array<CitySet, max_exhaustive_size> partners{};  ///< by fixed edges
    std::array<CitySet, max_exhaustive_size> successor{}; ///< by a fixed arc
};

/// The last step of a shortest path.
struct Arrival {
    Cost length = infinite_cost;
    City from = no_city;
};

} // namespace

Order shortest_of_all_tours(const Instance& instance) {
    const Digraph graph(instance);
    const CitySet all = (1U << graph.size) - 1;
    // Every set holds city 0, so its bit is left out of the index.
    std::vector<Arrival> table((all / 2 + 1) * graph.size);
    const auto arrival = [&](CitySet set, City last) -> Arrival& {
        return table[set / 2 * graph.size + last];
    };
    const auto best_step = [&](CitySet visited, City to, CitySet closed) {
        Arrival best;
        for (CitySet rest = visited; rest != 0; rest &= rest - 1) {
            const City from = std::countr_zero(rest);
            const Cost before = arrival(visited, from).length;
            if (before != infinite_cost && before + graph.cost[from][to] < best.length &&
                graph.allows(from, to, closed & ~(1U << from))) {
                best = {before + graph.cost[from][to], from};
            }
        }
        return best;
    };
    arrival(1, 0).length = 0;
    for (CitySet set = 3; set <= all; set += 2) {
        for (CitySet rest = set - 1; rest != 0; rest &= rest - 1) {
            const City last = std::countr_zero(rest);
            const CitySet visited = set & ~(1U << last);
            // The last city of all still has its edge to city 0.
            arrival(set, last) = best_step(visited, last, set == all ? visited - 1 : visited);
        }
    }
    Order tour;
    CitySet set = all;
    for (City city = best_step(all, 0, 0).from; city != no_city;) {
        tour.push_back(city);
        city = arrival(set, city).from;
        set &= ~(1U << tour.back());
    }
    std::ranges::reverse(tour);
    return instance.is_split ? split_tour(tour) : tour;
}

} // namespace kdtour
