#include "io/route.hpp"

#include "io/read/costs.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace kdtour {
namespace {

/// The entrances of a tour of split cities, in the direction that leads from each to its exit. A
/// search that was stopped early may have left stretches the wrong way round; these are turned.
Route entrances_in_order(std::span<const City> tour) {
    const City stops = static_cast<City>(tour.size() / 2);
    Route route;
    std::vector<bool> forward(stops);
    for (std::size_t i = 0; i < tour.size(); ++i) {
        if (tour[i] < stops) {
            route.push_back(tour[i]);
            forward[tour[i]] = tour[(i + 1) % tour.size()] == stops + tour[i];
        }
    }
    const auto is_forward = [&](City city) -> bool { return forward[city]; };
    std::rotate(route.begin(), std::ranges::find_if(route, is_forward), route.end());
    for (auto end = route.begin(); end != route.end();) {
        const auto begin = std::find_if_not(end, route.end(), is_forward);
        end = std::find_if(begin, route.end(), is_forward);
        std::reverse(begin, end);
    }
    return route;
}

double unrounded_cost(const Input& input, City a, City b) {
    const Space& space = input.instance.space;
    if (!space.has_points()) {
        return input.real_costs[static_cast<std::size_t>(a) * input.cities + b];
    }
    const std::array<double, 3> p = space.place(a);
    const std::array<double, 3> q = space.place(b);
    const double dx = std::abs(p[0] - q[0]);
    const double dy = std::abs(p[1] - q[1]);
    const double dz = std::abs(p[2] - q[2]);
    switch (space.metric) {
    case Metric::man_2d:
    case Metric::man_3d:
        return (dx + dy + dz) / input.scale;
    case Metric::max_2d:
    case Metric::max_3d:
        return std::max({dx, dy, dz}) / input.scale;
    case Metric::sphere:
        return 2 * earth_radius *
               std::atan2(std::hypot(dx, dy, dz),
                          std::hypot(p[0] + q[0], p[1] + q[1], p[2] + q[2]));
    default:
        return std::sqrt(dx * dx + dy * dy + dz * dz) / input.scale;
    }
}

std::optional<std::string> missing_fixed_edge(const Input& input, std::span<const City> route) {
    if (input.fixed_edges.empty()) {
        return std::nullopt;
    }
    const std::vector<City> position = positions_of(route);
    const auto follows = [&](City a, City b) {
        return position[b] == position[a] + 1 ||
               (!input.reduction.open && position[b] == 0 && position[a] == input.cities - 1);
    };
    for (const auto [a, b] : input.fixed_edges) {
        if (!follows(a, b) && (input.reduction.asymmetric || !follows(b, a))) {
            return fmt::format("the fixed edge {}-{} is missing", input.ids[a], input.ids[b]);
        }
    }
    return std::nullopt;
}

} // namespace

Route route_of(const Input& input, std::span<const City> tour) {
    const Reduction& reduction = input.reduction;
    Route route = reduction.asymmetric ? entrances_in_order(tour) : Route(tour.begin(), tour.end());
    if (!reduction.open) {
        std::rotate(route.begin(), std::ranges::find(route, std::max(reduction.start, 0)),
                    route.end());
        return route;
    }
    std::rotate(route.begin(), std::ranges::find(route, input.cities) + 1, route.end());
    route.pop_back();
    if (route.back() == reduction.start || route.front() == reduction.end) {
        std::ranges::reverse(route);
    }
    return route;
}

Order tour_of(const Input& input, std::span<const City> route) {
    Order stops(route.begin(), route.end());
    if (input.reduction.open) {
        stops.push_back(input.cities);
    }
    if (!input.reduction.asymmetric) {
        return stops;
    }
    Order tour;
    for (const City city : stops) {
        tour.push_back(city);
        tour.push_back(static_cast<City>(stops.size()) + city);
    }
    return tour;
}

std::optional<std::string> route_fault(const Input& input, std::span<const City> route) {
    std::vector<bool> visited(input.cities);
    for (const City city : route) {
        if (city < 0 || city >= input.cities) {
            return "the tour visits a city that does not exist";
        }
        if (visited[city]) {
            return fmt::format("city {} is visited twice", input.ids[city]);
        }
        visited[city] = true;
    }
    if (std::ssize(route) != input.cities) {
        const auto missing = std::find(visited.begin(), visited.end(), false) - visited.begin();
        return fmt::format("the tour visits {} of {} cities; city {} is missing", route.size(),
                           input.cities, input.ids[static_cast<City>(missing)]);
    }
    const Reduction& reduction = input.reduction;
    if (reduction.open && reduction.start != no_city && route.front() != reduction.start) {
        return fmt::format("the path does not start at city {}", input.ids[reduction.start]);
    }
    if (reduction.open && reduction.end != no_city && route.back() != reduction.end) {
        return fmt::format("the path does not end at city {}", input.ids[reduction.end]);
    }
    return missing_fixed_edge(input, route);
}

Length route_length(const Input& input, std::span<const City> route) {
    if (!input.real_valued) {
        return static_cast<Length>(tour_length(input.instance.space, tour_of(input, route)));
    }
    Length length = input.reduction.open ? 0 : unrounded_cost(input, route.back(), route.front());
    for (std::size_t i = 1; i < route.size(); ++i) {
        length += unrounded_cost(input, route[i - 1], route[i]);
    }
    return nine_digits(length);
}

Length length_of(const Input& input, Cost cost) {
    const auto length = static_cast<Length>(cost);
    return input.real_valued ? nine_digits(length / input.scale) : length;
}

Length lower_bound_of(const Input& input, Cost bound) {
    if (!input.real_valued) {
        return static_cast<Length>(bound);
    }
    // Rounding added at most a half to each edge, and floating point a trifle more.
    const Cost lowered = bound - (input.cities / 2 + input.cities / 256 + 1);
    return length_of(input,
                     input.instance.space.has_points() ? std::max<Cost>(lowered, 0) : lowered);
}

Cost target_of(const Input& input, Length length) {
    Length cost = length * input.scale;
    if (input.real_valued && length != 0) {
        // Any length that is reported as `length` meets it: allow half of the ninth digit.
        const Length digit = std::pow(10.0L, std::floor(std::log10(std::abs(length))) - 8);
        cost += std::min(digit, 1.0L) / 2 * input.scale;
    }
    constexpr auto limit = static_cast<Length>(max_tour_cost);
    return static_cast<Cost>(std::floor(std::clamp(cost, -limit, limit)));
}

std::array<double, 3> coordinates_of(const Input& input, City city) {
    const Space& space = input.instance.space;
    const double scale = space.is_spherical() ? 1 : input.scale;
    return {space.points[city].x / scale, space.points[city].y / scale,
            space.z.empty() ? 0 : space.z[city] / scale};
}

std::array<double, 3> map_coordinates_of(const Input& input, City city) {
    const std::array<double, 3> at = coordinates_of(input, city);
    return input.instance.space.metric == Metric::geo
               ? std::array{decimal_degrees(at[0]), decimal_degrees(at[1]), 0.0}
               : at;
}

} // namespace kdtour
