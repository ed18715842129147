#include "engine/asymmetric/assignment.hpp"

#include "engine/model/split_cities.hpp"

#include <utility>

namespace kdtour {

std::vector<Order> cycles_of(std::vector<City> next) {
    std::vector<Order> cycles;
    for (City first = 0; first < std::ssize(next); ++first) {
        if (next[first] != no_city) {
            cycles.emplace_back();
        }
        for (City city = first; next[city] != no_city; city = std::exchange(next[city], no_city)) {
            cycles.back().push_back(city);
        }
    }
    return cycles;
}

//   a -> next[a]        a     next[a]
//                  =>      X
//   b -> next[b]        b     next[b]
Order patched_tour(const Arcs& arcs, std::vector<City> next) {
    const City size = arcs.size();
    std::vector<Order> cycles = cycles_of(next);
    std::vector<City> cycle_of(size);
    std::vector<Cost> leaving(size);
    for (City cycle = 0; cycle < std::ssize(cycles); ++cycle) {
        for (const City city : cycles[cycle]) {
            cycle_of[city] = cycle;
            leaving[city] = arcs.cost(city, next[city]);
        }
    }
    for (std::size_t left = cycles.size(); left > 1; --left) {
        std::vector<City>& smallest = *std::ranges::min_element(cycles, {}, [&](const auto& cycle) {
            return cycle.empty() ? size : std::ssize(cycle);
        });
        Edge best;
        Cost least = infinite_cost;
        for (const City a : smallest) {
            const Buffer<Cost> row = arcs.row(a);
            for (City b = 0; b < size && arcs.fixed_next(a) == no_city; ++b) {
                // Neither new arc is much cheaper than the one it replaces, and a column is slow
                // to read.
                const Cost half = row[next[b]] - leaving[a];
                const Cost change =
                    half < least ? half + arcs.cost(b, next[a]) - leaving[b] : least;
                if (change < least && cycle_of[b] != cycle_of[a] && arcs.fixed_next(b) == no_city) {
                    least = change;
                    best = {a, b};
                }
            }
        }
        std::swap(next[best.a], next[best.b]);
        for (const City city : {best.a, best.b}) {
            leaving[city] = arcs.cost(city, next[city]);
        }
        for (const City city : smallest) {
            cycles[cycle_of[city] = cycle_of[best.b]].push_back(city);
        }
        smallest.clear();
    }
    return split_tour(cycles_of(std::move(next))[0]);
}

Order nearest_arc_tour(const Arcs& arcs) {
    const City size = arcs.size();
    std::vector<bool> open(size, true); // not visited, and entered by no fixed arc
    for (City from = 0; from < size; ++from) {
        if (const City to = arcs.fixed_next(from); to != no_city) {
            open[to] = false;
        }
    }
    // No city is open if the fixed arcs are the whole tour, and then any will do.
    auto city =
        static_cast<City>((std::find(open.begin(), open.end(), true) - open.begin()) % size);
    Order tour;
    while (std::ssize(tour) < size) {
        tour.push_back(city);
        open[city] = false;
        const Buffer<Cost> row = arcs.row(city);
        const City fixed = city = arcs.fixed_next(city);
        for (City to = 0; to < size && fixed == no_city; ++to) {
            city = open[to] && (city == no_city || row[to] < row[city]) ? to : city;
        }
    }
    return split_tour(tour);
}

} // namespace kdtour
