#include "engine/model/split_cities.hpp"

#include <algorithm>

namespace kdtour {

std::vector<Edge> split_fixed_edges(City cities, std::vector<Edge> arcs) {
    for (Edge& arc : arcs) {
        arc.a += cities;
    }
    for (City city = 0; city < cities; ++city) {
        arcs.push_back({city, cities + city});
    }
    return arcs;
}

Order split_tour(std::span<const City> tour) {
    Order split;
    for (const City city : tour) {
        split.insert(split.end(), {city, static_cast<City>(tour.size()) + city});
    }
    return split;
}

Order unsplit_tour(std::span<const City> tour) {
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
