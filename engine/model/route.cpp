#include "engine/model/route.hpp"

#include "engine/model/open_path.hpp"
#include "engine/model/split_cities.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {
namespace {

double unrounded_cost(const Reduction& reduction, City a, City b) {
    const Space& space = reduction.instance.space;
    if (!space.has_points()) {
        return space.matrix.given()(a, b);
    }
    const std::array<double, 3> p = space.place(a);
    const std::array<double, 3> q = space.place(b);
    const double dx = std::abs(p[0] - q[0]);
    const double dy = std::abs(p[1] - q[1]);
    const double dz = std::abs(p[2] - q[2]);
    switch (space.metric) {
    case Metric::man_2d:
    case Metric::man_3d:
        return (dx + dy + dz) / reduction.scale;
    case Metric::max_2d:
    case Metric::max_3d:
        return std::max({dx, dy, dz}) / reduction.scale;
    case Metric::sphere:
        return 2 * earth_radius *
               std::atan2(std::hypot(dx, dy, dz),
                          std::hypot(p[0] + q[0], p[1] + q[1], p[2] + q[2]));
    default:
        return std::sqrt(dx * dx + dy * dy + dz * dz) / reduction.scale;
    }
}

std::optional<std::string> missing_fixed_edge(const Reduction& reduction,
                                              std::span<const City> route, const CityId& id_of) {
    if (reduction.fixed_edges.empty()) {
        return std::nullopt;
    }
    const std::vector<City> position = positions_of(route);
    const auto follows = [&](City a, City b) {
        return position[b] == position[a] + 1 ||
               (!reduction.ends.open && position[b] == 0 && position[a] == reduction.cities - 1);
    };
    for (const auto [a, b] : reduction.fixed_edges) {
        if (!follows(a, b) && (reduction.asymmetric || !follows(b, a))) {
            return "the fixed edge " + std::to_string(id_of(a)) + "-" + std::to_string(id_of(b)) +
                   " is missing";
        }
    }
    return std::nullopt;
}

/// The first leg of a whole route for which `test(from, to)` holds.
std::optional<Edge> first_leg(const Reduction& reduction, std::span<const City> route,
                              const auto& test) {
    const std::size_t legs = route.size() - (reduction.ends.open ? 1 : 0);
    for (std::size_t i = 0; i < legs; ++i) {
        if (const Edge leg{route[i], route[(i + 1) % route.size()]}; test(leg.a, leg.b)) {
            return leg;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Edge> forbidden_leg(const Reduction& reduction, std::span<const City> route) {
    if (reduction.forbidden_connections == 0) {
        return std::nullopt;
    }
    return first_leg(reduction, route, [&](City from, City to) {
        return unrounded_cost(reduction, from, to) == forbidden;
    });
}

bool has_capped_leg(const Reduction& reduction, std::span<const City> route) {
    return reduction.cost_cap != forbidden && first_leg(reduction, route, [&](City from, City to) {
               const double cost = unrounded_cost(reduction, from, to);
               return cost > reduction.cost_cap && cost != forbidden;
           });
}

Route route_of(const Reduction& reduction, std::span<const City> tour) {
    Order order = reduction.asymmetric ? unsplit_tour(tour) : Order(tour.begin(), tour.end());
    if (reduction.ends.open) {
        return opened_tour(std::move(order), reduction.ends);
    }
    std::rotate(order.begin(), std::ranges::find(order, std::max(reduction.ends.start, 0)),
                order.end());
    return order;
}

Order tour_of(const Reduction& reduction, std::span<const City> route) {
    Order order(route.begin(), route.end());
    order = reduction.ends.open ? closed_path(std::move(order)) : order;
    return reduction.asymmetric ? split_tour(order) : order;
}

std::optional<std::string> route_fault(const Reduction& reduction, std::span<const City> route,
                                       const CityId& id_of) {
    const auto named = [&](City city) { return "city " + std::to_string(id_of(city)); };
    std::vector<bool> visited(reduction.cities);
    for (const City city : route) {
        if (city < 0 || city >= reduction.cities) {
            return "the tour visits a city that does not exist";
        }
        if (visited[city]) {
            return named(city) + " is visited twice";
        }
        visited[city] = true;
    }
    if (std::ssize(route) != reduction.cities) {
        const auto missing = std::find(visited.begin(), visited.end(), false) - visited.begin();
        return "the tour visits " + std::to_string(route.size()) + " of " +
               std::to_string(reduction.cities) + " cities; " + named(static_cast<City>(missing)) +
               " is missing";
    }
    if (reduction.ends.open && reduction.ends.start != no_city &&
        route.front() != reduction.ends.start) {
        return "the path does not start at " + named(reduction.ends.start);
    }
    if (reduction.ends.open && reduction.ends.end != no_city &&
        route.back() != reduction.ends.end) {
        return "the path does not end at " + named(reduction.ends.end);
    }
    if (const std::optional<Edge> leg = forbidden_leg(reduction, route)) {
        return "the connection from " + named(leg->a) + " to " + named(leg->b) + " is forbidden";
    }
    return missing_fixed_edge(reduction, route, id_of);
}

Length unrounded_length(const Reduction& reduction, std::span<const City> route) {
    if (!reduction.real_valued && reduction.cost_cap == forbidden) {
        return static_cast<Length>(
            tour_length(reduction.instance.space, tour_of(reduction, route)));
    }
    Length length =
        reduction.ends.open ? 0 : unrounded_cost(reduction, route.back(), route.front());
    for (std::size_t i = 1; i < route.size(); ++i) {
        length += unrounded_cost(reduction, route[i - 1], route[i]);
    }
    return length;
}

Length route_length(const Reduction& reduction, std::span<const City> route) {
    const Length length = unrounded_length(reduction, route);
    return reduction.real_valued ? nine_digits(length) : length;
}

Length length_of(const Reduction& reduction, Cost cost) {
    const auto length = static_cast<Length>(cost);
    return reduction.real_valued ? nine_digits(length / reduction.scale) : length;
}

Length lower_bound_of(const Reduction& reduction, Cost bound) {
    if (!reduction.real_valued) {
        return static_cast<Length>(bound);
    }
    // Rounding added at most a half to each edge, and floating point a trifle more.
    const Cost lowered = bound - (reduction.cities / 2 + reduction.cities / 256 + 1);
    const bool has_points = reduction.instance.space.has_points();
    return nine_digits_down(static_cast<Length>(has_points ? std::max<Cost>(lowered, 0) : lowered) /
                            reduction.scale);
}

Cost target_of(const Reduction& reduction, Length length) {
    Length cost = length * reduction.scale;
    if (reduction.real_valued && length != 0) {
        // Any length that is reported as `length` meets it: allow half of the ninth digit.
        cost += ninth_digit(length) / 2 * reduction.scale;
    }
    // A tour with a capped or a forbidden edge is longer than its cost says.
    cost = std::min({cost, static_cast<Length>(reduction.cost_cap) * reduction.scale - 1,
                     static_cast<Length>(reduction.longest_allowed_tour)});
    return static_cast<Cost>(std::floor(std::max(cost, -static_cast<Length>(max_tour_cost))));
}

std::array<double, 3> coordinates_of(const Reduction& reduction, City city) {
    const Space& space = reduction.instance.space;
    const double scale = space.is_spherical() ? 1 : reduction.scale;
    return {space.points[city].x / scale, space.points[city].y / scale,
            space.z.empty() ? 0 : space.z[city] / scale};
}

double decimal_degrees(double degrees_and_minutes) {
    const double degrees = std::trunc(degrees_and_minutes);
    return degrees + (degrees_and_minutes - degrees) * 5 / 3;
}

std::array<double, 3> map_coordinates_of(const Reduction& reduction, City city) {
    const std::array<double, 3> at = coordinates_of(reduction, city);
    return reduction.instance.space.metric == Metric::geo
               ? std::array{decimal_degrees(at[0]), decimal_degrees(at[1]), 0.0}
               : at;
}

} // namespace kdtour
