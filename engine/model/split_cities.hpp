#pragma once

#include "engine/model/instance.hpp"

#include <algorithm>

// The reduction of asymmetric costs to symmetric ones (Jonker and Volgenant, 1983). Each of m
// cities becomes an entrance i and an exit m + i, joined by a fixed edge, and the arc from i to j
// becomes the edge from exit m + i to entrance j. Two entrances, or two exits, are too far apart to
// join.

namespace kdtour {

/// The fixed edges of the split instance, from fixed arcs that lead from `a` to `b`.
[[nodiscard]] inline std::vector<Edge> split_fixed_edges(City cities, std::vector<Edge> arcs) {
    for (Edge& arc : arcs) {
        arc.a += cities;
    }
    for (City city = 0; city < cities; ++city) {
        arcs.push_back({city, cities + city});
    }
    return arcs;
}

/// Each city's entrance, and then its exit.
[[nodiscard]] inline Order split_tour(std::span<const City> tour) {
    Order split;
    for (const City city : tour) {
        split.insert(split.end(), {city, static_cast<City>(tour.size()) + city});
    }
    return split;
}

/// The way back. A search that was stopped early may have left stretches that run from exit to
/// entrance; these are turned.
[[nodiscard]] inline Order unsplit_tour(std::span<const City> tour) {
    const auto cities = static_cast<City>(tour.size() / 2);
    Order order;
    std::vector<bool> forward(cities);
    for (std::size_t i = 0; i < tour.size(); ++i) {
        if (tour[i] < cities) {
            order.push_back(tour[i]);
            forward[tour[i]] = tour[(i + 1) % tour.size()] == cities + tour[i];
        }
    }
    const auto is_forward = [&](City city) -> bool { return forward[city]; };
    std::rotate(order.begin(), std::ranges::find_if(order, is_forward), order.end());
    for (auto end = order.begin(); end != order.end();) {
        const auto begin = std::find_if_not(end, order.end(), is_forward);
        end = std::find_if(begin, order.end(), is_forward);
        std::reverse(begin, end);
    }
    return order;
}

} // namespace kdtour
