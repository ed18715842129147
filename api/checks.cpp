#include "api/checks.hpp"

#include "engine/model/problem.hpp"

#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

void check_points(const Problem& problem) {
    const auto fits = [](double value) { return std::abs(value) <= max_coordinate; };
    for (std::size_t i = 0; i < problem.points.size(); ++i) {
        const Point point = problem.points[i];
        if (!fits(point.x) || !fits(point.y) || (!problem.z.empty() && !fits(problem.z[i]))) {
            throw std::invalid_argument("point " + std::to_string(i) +
                                        " has a coordinate that is not finite (NaN or infinite), "
                                        "or beyond 1e150");
        }
    }
}

[[noreturn]] void refuse_cost(Arc arc) {
    throw std::invalid_argument(
        "the cost from " + std::to_string(arc.from) + " to " + std::to_string(arc.to) +
        (std::isnan(arc.cost) ? " is not a number (NaN)" : " is beyond the limit of 1e15") +
        "; to forbid a connection, give it an infinite cost");
}

void check_costs(const Problem& problem) {
    const auto is_unusable = [](double cost) {
        return !(std::abs(cost) <= max_cost) && cost != forbidden;
    };
    if (const std::optional<Arc> arc = problem.costs.find(is_unusable)) {
        refuse_cost(*arc);
    }
}

void check_constraints(const Problem& problem) {
    require(problem.ends.end == no_city || problem.ends.open,
            "an end needs an open path, since a round trip ends where it starts");
    for (const auto [from, to] : problem.fixed_edges) {
        if (checked_city(from, problem.cities, "a fixed edge's city") ==
            checked_city(to, problem.cities, "a fixed edge's city")) {
            throw std::invalid_argument("a fixed edge joins city " + std::to_string(from) +
                                        " to itself");
        }
    }
}

} // namespace

void check_city_count(std::size_t cities, bool is_matrix) {
    if (const std::size_t limit = is_matrix ? max_matrix_cities : max_cities; cities > limit) {
        throw std::invalid_argument(std::to_string(cities) + " cities are more than the limit of " +
                                    std::to_string(limit));
    }
}

City checked_city(std::optional<City> index, City cities, std::string_view what) {
    if (index && (*index < 0 || *index >= cities)) {
        throw std::invalid_argument(std::string(what) + " is " + std::to_string(*index) +
                                    ", but the cities are numbered from 0 to " +
                                    std::to_string(cities - 1));
    }
    return index.value_or(no_city);
}

Problem graph_problem(City cities, std::span<const Arc> arcs, bool directed) {
    require(cities >= 0, "the number of cities must not be negative");
    check_city_count(cities, false);
    for (const Arc& arc : arcs) {
        if (checked_city(arc.from, cities, "an edge's city") !=
                checked_city(arc.to, cities, "an edge's city") &&
            std::isnan(arc.cost)) {
            refuse_cost(arc);
        }
    }
    Problem problem;
    problem.cities = cities;
    problem.metric = Metric::matrix;
    problem.directed = directed;
    // An edge that is listed both ways has two costs, and the cheaper counts.
    std::vector<Arc> edges(arcs.begin(), directed ? arcs.begin() : arcs.end());
    for (Arc& edge : edges) {
        edge = {std::min(edge.from, edge.to), std::max(edge.from, edge.to), edge.cost};
    }
    problem.costs = {cities, directed ? arcs : edges, !directed};
    return problem;
}

void check_problem(const Problem& problem) {
    check_points(problem);
    check_costs(problem);
    check_constraints(problem);
}

void check_route(const Reduction& reduction, std::span<const City> route, const Message& what) {
    if (const auto fault = route_fault(reduction, route, [](City city) { return city; })) {
        throw Error<std::invalid_argument>(what + " cannot be used: " + *fault);
    }
}

} // namespace kdtour
