#include "api/convert.hpp"

#include "api/checks.hpp"

#include <cmath>

namespace kdtour {
namespace {

/// The entry of `values` for a member of an enum that lists its own in the same order.
template <class Value>
Value counterpart(auto member, std::initializer_list<Value> values, const char* complaint) {
    require(static_cast<std::size_t>(member) < values.size(), complaint);
    return std::data(values)[static_cast<std::size_t>(member)];
}

Problem points_problem(const TourProblem& given) {
    require(given.dimensions == 2 || given.dimensions == 3, "points have 2 or 3 dimensions");
    const std::size_t width = given.dimensions;
    require(given.points.size() % width == 0, "the last point lacks a coordinate");
    using enum Distance;
    const Distance distance = counterpart(
        given.metric, {euclidean, manhattan, maximum, great_circle}, "the metric is unknown");
    check_city_count(given.points.size() / width, false);
    Problem problem;
    problem.cities = static_cast<City>(given.points.size() / width);
    problem.distance = distance;
    problem.points.reserve(problem.cities + 1); // An open path adds one.
    for (std::size_t i = 0; i < given.points.size(); i += width) {
        problem.points.push_back({given.points[i], given.points[i + 1]});
        if (width == 3) {
            problem.z.push_back(given.points[i + 2]);
        }
    }
    return problem;
}

Problem matrix_problem(const TourProblem& given) {
    require(given.points.empty(), "a problem has points or a matrix, not both");
    const std::size_t cities = std::llround(std::sqrt(given.matrix.size()));
    require(cities * cities == given.matrix.size(), "the matrix is not square");
    check_city_count(cities, true);
    Problem problem;
    problem.cities = static_cast<City>(cities);
    problem.metric = Metric::matrix;
    problem.costs = {problem.cities, CostShape::square,
                     NumberView{given.matrix.data(), NumberType::float64}};
    return problem;
}

Problem problem_of(const TourProblem& given) {
    if (given.graph.cities == 0 && given.graph.edges.empty()) {
        return given.matrix.empty() ? points_problem(given) : matrix_problem(given);
    }
    require(given.points.empty() && given.matrix.empty(),
            "a problem that has a graph has neither points nor a matrix");
    std::vector<Arc> arcs;
    arcs.reserve(given.graph.edges.size());
    for (const auto [from, to, cost] : given.graph.edges) {
        arcs.push_back({from, to, cost});
    }
    return graph_problem(given.graph.cities, arcs, given.graph.directed);
}

} // namespace

std::optional<Reduction> reduction_of(const TourProblem& given) {
    Problem problem = problem_of(given);
    problem.ends = {given.open, checked_city(given.start, problem.cities, "the start"),
                    checked_city(given.end, problem.cities, "the end")};
    for (const TourEdge edge : given.fixed_edges) {
        problem.fixed_edges.push_back({edge.from, edge.to});
    }
    check_problem(problem);
    if (problem.cities == 0) {
        require(given.initial_tour.empty(), "there is an initial tour, but no city");
        return std::nullopt;
    }
    Reduction reduction = reduce(std::move(problem), [](City city) { return city; });
    if (!given.initial_tour.empty()) {
        check_route(reduction, given.initial_tour, "the initial tour");
    }
    return reduction;
}

Options search_options_of(const TourOptions& given) {
    require(given.time_limit.value_or(0) >= 0 && given.threads >= 0,
            "the time limit and the thread count must be 0 or more");
    require(std::isfinite(given.target.value_or(0)), "the target must be finite");
    require(!given.prove || kdtour_add_prover != nullptr, "to prove, link kdtour::exact");
    Options options;
    options.prove = given.prove;
    if (given.preset) {
        using enum Preset;
        options.preset =
            counterpart(*given.preset, {paper, quick, good, best}, "the preset is unknown");
    }
    options.time_limit = given.time_limit;
    options.seed = given.seed;
    options.kicks = given.kicks;
    options.generations = given.generations;
    options.population = given.population;
    options.restarts = given.restarts;
    return options;
}

TourEnding ending_of(EndedBy ended_by) {
    using enum TourEnding;
    return counterpart(ended_by, {proof, target, convergence, work, time, signal},
                       "the ending is unknown");
}

} // namespace kdtour
