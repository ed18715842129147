#pragma once

#include "engine/model/reduction.hpp"
#include "spatial/costs_builder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour::testing {

[[nodiscard]] inline std::int64_t id_from_one(City city) {
    return city + 1;
}

[[nodiscard]] inline Problem point_problem(std::vector<Point> points,
                                           Distance distance = Distance::euclidean) {
    Problem problem;
    problem.cities = static_cast<City>(points.size());
    problem.distance = distance;
    problem.points = std::move(points);
    return problem;
}

/// `cost(from, to)` is asked once for each connection, or for each direction unless `symmetric`.
[[nodiscard]] Problem matrix_problem(City cities, bool symmetric, const auto& cost) {
    Problem problem;
    problem.cities = cities;
    problem.metric = Metric::matrix;
    const std::size_t size = cities;
    std::vector<double> costs(size * size);
    for (City a = 0; a < cities; ++a) {
        for (City b = 0; b < a; ++b) {
            const double there = costs[a * size + b] = cost(a, b);
            costs[b * size + a] = symmetric ? there : cost(b, a);
        }
    }
    problem.costs =
        tabulated(cities, CostShape::square, [&](City a, City b) { return costs[a * size + b]; });
    return problem;
}

/// The same problem with one cost changed.
[[nodiscard]] inline Problem with_cost(Problem problem, Arc arc) {
    problem.costs = replaced(problem.costs, [&](City from, City to) {
        return from == arc.from && to == arc.to ? arc.cost : problem.costs(from, to);
    });
    return problem;
}

[[nodiscard]] inline Problem network_problem(City cities, std::span<const Arc> arcs,
                                             bool directed) {
    Problem problem;
    problem.cities = cities;
    problem.metric = Metric::matrix;
    problem.costs = {cities, arcs, !directed};
    return problem;
}

/// Of a route through a matrix or Euclidean points, by the problem's own numbers.
[[nodiscard]] inline long double plain_length(const Problem& problem, const Route& route) {
    long double length = 0;
    for (std::size_t i = problem.ends.open ? 1 : 0; i < route.size(); ++i) {
        const City a = route[(i + route.size() - 1) % route.size()];
        const City b = route[i];
        length += problem.points.empty() ? problem.costs(a, b)
                                         : std::hypot(problem.points[a].x - problem.points[b].x,
                                                      problem.points[a].y - problem.points[b].y);
    }
    return length;
}

/// Infinite if every order has a forbidden connection. It ignores fixed edges.
[[nodiscard]] inline long double shortest_of_all_orders(const Problem& problem) {
    Route route(problem.cities);
    std::iota(route.begin(), route.end(), 0);
    long double shortest = forbidden;
    do {
        if ((problem.ends.start == no_city || route.front() == problem.ends.start) &&
            (problem.ends.end == no_city || route.back() == problem.ends.end)) {
            shortest = std::min(shortest, plain_length(problem, route));
        }
    } while (std::next_permutation(route.begin(), route.end()));
    return shortest;
}

} // namespace kdtour::testing
