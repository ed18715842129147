#include "python/request.hpp"

#include "api/checks.hpp"
#include "engine/solve.hpp"
#include "io/doubts.hpp"
#include "io/error.hpp"

#include <algorithm>

namespace kdtour::python {
void Request::apply_to(Given& given) const {
    ParsedProblem& parsed = given.parsed;
    Problem& problem = parsed.problem;
    try {
        require(problem.cities > 0, "there are no cities");
        problem.ends = {settings.read.open, checked_city(start, problem.cities, "start"),
                        checked_city(end, problem.cities, "end")};
        problem.fixed_edges.insert(problem.fixed_edges.end(), fixed_edges.begin(),
                                   fixed_edges.end());
        check_problem(problem);
    } catch (const std::invalid_argument& error) {
        throw InputError(parsed.file, 0, error.what());
    }
    if (given.source == Source::array) {
        if (!problem.directed) { // A directed graph leaves no doubt.
            warn_of_doubts(parsed, settings.read);
        }
        if (settings.read.fingerprint) {
            parsed.ids = CityIds(problem.cities); // as a result folder knows the array's file
        }
    }
    if (!fixed_edges.empty()) {
        parsed.given_route.clear(); // It is no longer the best known tour.
    }
}

Settings Request::settings_for(const LoadedProblem& input) const {
    Settings whole = settings;
    if (start) {
        whole.read.start = std::to_string(input.ids[*start]);
    }
    if (end) {
        whole.read.end = std::to_string(input.ids[*end]);
    }
    return whole;
}

std::vector<Route> Request::routes_of(const LoadedProblem& input, const Message& what) const {
    std::vector<Route> routes = tours;
    for (Route& route : routes) {
        if (std::ssize(route) == input.cities() + 1 && route.front() == route.back() &&
            !settings.read.open) {
            route.pop_back();
        }
        check_route(input.reduction, route, what);
    }
    return routes;
}

SpaceSize Request::size_of(const Given& given) const {
    return reduced_size(given.parsed.problem, settings.read);
}

bool Request::is_brief(const Given& given) const {
    constexpr double blink = 0.05;
    Options untimed = settings.search; // A time limit does not cut the loading short.
    untimed.time_limit.reset();
    // The forecast is far off for some methods that are picked by hand, and a file may be a pipe.
    return !untimed.construction && !untimed.improvements && !untimed.neighbours &&
           settings.initial_tours.empty() && expected_seconds(size_of(given), untimed) < blink &&
           expected_seconds(size_of(given), settings.search) < blink;
}

} // namespace kdtour::python
