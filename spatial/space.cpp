#include "spatial/space.hpp"

#include "spatial/extent.hpp"
#include "spatial/metric.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace kdtour {
namespace {

/// TSPLIB defines GEO with this shortened pi, and its published optima depend on it.
constexpr double geo_pi = 3.141592;

double geo_radians(double degrees_and_minutes) {
    const double degrees = std::trunc(degrees_and_minutes);
    const double minutes = degrees_and_minutes - degrees;
    return geo_pi * (degrees + 5.0 * minutes / 3.0) / 180.0;
}

double radians(double degrees) {
    return std::numbers::pi * degrees / 180.0;
}

Cost geo_cost(Point a, Point b) {
    const double q1 = std::cos(geo_radians(a.y) - geo_radians(b.y));
    const double q2 = std::cos(geo_radians(a.x) - geo_radians(b.x));
    const double q3 = std::cos(geo_radians(a.x) + geo_radians(b.x));
    const double cosine = std::clamp(0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3), -1.0, 1.0);
    return static_cast<Cost>(geo_radius * std::acos(cosine) + 1.0);
}

/// Accurate for near and for opposite points alike, and the same in both directions.
double central_angle(Point a, Point b) {
    if (std::pair(b.x, b.y) < std::pair(a.x, a.y)) {
        std::swap(a, b);
    }
    const double from = radians(a.x);
    const double to = radians(b.x);
    const double turn = radians(a.y) - radians(b.y);
    const double east = std::cos(to) * std::sin(turn);
    const double north =
        std::cos(from) * std::sin(to) - std::sin(from) * std::cos(to) * std::cos(turn);
    const double along =
        std::sin(from) * std::sin(to) + std::cos(from) * std::cos(to) * std::cos(turn);
    return std::atan2(std::sqrt(east * east + north * north), along);
}

template <class Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const City> cities) {
    auto chosen = large_vector<std::vector<Value>>(values.empty() ? 0 : cities.size());
    for_each_index(chosen.size(), [&](std::size_t i) { chosen[i] = values[cities[i]]; });
    return chosen;
}

} // namespace

Space Space::from_points(Metric metric, std::vector<Point> points, std::vector<double> z) {
    Space space;
    space.metric = metric;
    space.size = static_cast<City>(points.size());
    space.points = std::move(points);
    space.z = std::move(z);
    return space;
}

Space Space::from_matrix(Matrix matrix) {
    Space space;
    space.metric = Metric::matrix;
    space.size = matrix.size();
    space.matrix = std::move(matrix);
    return space;
}

Cost Space::cost(City a, City b) const {
    if (a == wildcard || b == wildcard) {
        return 0;
    }
    if (metric == Metric::matrix) {
        return matrix(a, b);
    }
    const Point p = points[a];
    const Point q = points[b];
    const double dx = std::abs(p.x - q.x);
    const double dy = std::abs(p.y - q.y);
    const double dz = z.empty() ? 0.0 : std::abs(z[a] - z[b]);
    switch (metric) {
    case Metric::ceil_2d:
        return round_up(std::sqrt(dx * dx + dy * dy));
    case Metric::att:
        return round_up(std::sqrt((dx * dx + dy * dy) / 10.0));
    case Metric::man_2d:
    case Metric::man_3d:
        return round_half_up(dx + dy + dz);
    case Metric::max_2d:
    case Metric::max_3d:
        return round_half_up(std::max({dx, dy, dz}));
    case Metric::geo:
        return geo_cost(p, q);
    case Metric::geom:
        return static_cast<Cost>(geom_radius * central_angle(p, q) + 1.0);
    case Metric::sphere:
        return round_half_up(radius * central_angle(p, q));
    default:
        return round_half_up(std::sqrt(dx * dx + dy * dy + dz * dz));
    }
}

std::array<double, 3> Space::place(City city) const {
    const Point point = points[city];
    if (!is_spherical()) {
        return {point.x, point.y, z.empty() ? 0.0 : z[city]};
    }
    const auto convert = metric == Metric::geo ? geo_radians : radians;
    const double latitude = convert(point.x);
    const double longitude = convert(point.y);
    return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
            std::sin(latitude)};
}

double Space::cost_ceiling() const {
    if (is_spherical()) {
        return sphere_radius(*this) * std::numbers::pi + 2;
    }
    if (!has_points()) {
        return static_cast<double>(matrix.ceiling());
    }
    const Extent box =
        Extent::of(size, [&](std::size_t city) { return place(static_cast<City>(city)); });
    return box.side(0) + box.side(1) + box.side(2) + 1;
}

Space Space::select(std::span<const City> cities) const {
    Space part;
    part.metric = metric;
    part.size = static_cast<City>(cities.size());
    part.radius = radius;
    part.points = gather(points, cities);
    part.z = gather(z, cities);
    if (wildcard != no_city) {
        const auto found = std::ranges::find(cities, wildcard);
        part.wildcard = found == cities.end() ? no_city : static_cast<City>(found - cities.begin());
    }
    if (metric == Metric::matrix) {
        part.matrix = matrix.select(cities);
    }
    return part;
}

} // namespace kdtour
