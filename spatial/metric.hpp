#pragma once

#include "spatial/space.hpp"

#include <cmath>
#include <cstddef>

namespace kdtour {

inline constexpr double geo_radius = 6378.388;
inline constexpr double geom_radius = 6378388.0;

/// The cost of one radian in a spherical space.
[[nodiscard]] inline double sphere_radius(const Space& space) {
    return space.metric == Metric::geo    ? geo_radius
           : space.metric == Metric::geom ? geom_radius
                                          : space.radius;
}

[[nodiscard]] inline double squared_distance(Point a, Point b) {
    const double dx = a.x - b.x;
    const double dy = a.y - b.y;
    return dx * dx + dy * dy;
}

/// TSPLIB's rounding of a distance: add a half and truncate.
[[nodiscard]] inline Cost round_half_up(double distance) {
    const double shifted = distance + 0.5;
    return static_cast<Cost>(shifted);
}

[[nodiscard]] inline Cost round_up(double distance) {
    const auto whole = static_cast<Cost>(distance);
    return whole + static_cast<Cost>(static_cast<double>(whole) < distance);
}

// Each of these is a cheap view of a `Space` that prices an edge without a virtual call.

struct EuclideanCost {
    const Point* points;
    Cost operator()(City a, City b) const {
        return round_half_up(std::sqrt(squared_distance(points[a], points[b])));
    }
};

struct CeilingCost {
    const Point* points;
    Cost operator()(City a, City b) const {
        return round_up(std::sqrt(squared_distance(points[a], points[b])));
    }
};

struct MatrixCost {
    const Matrix* matrix;
    Cost operator()(City a, City b) const { return (*matrix)(a, b); }
};

/// The rarer metrics share one instantiation, which keeps the build short.
struct GeneralCost {
    const Space* space;
    Cost operator()(City a, City b) const { return space->cost(a, b); }
};

/// Calls `body(cost)` with the fastest view of `space`, so the metric is chosen once.
template <class Body>
decltype(auto) with_metric(const Space& space, Body&& body) {
    if (space.wildcard != no_city) {
        return body(GeneralCost{&space});
    }
    switch (space.metric) {
    case Metric::euc_2d:
        return body(EuclideanCost{space.points.data()});
    case Metric::ceil_2d:
        return body(CeilingCost{space.points.data()});
    case Metric::matrix:
        return body(MatrixCost{&space.matrix});
    default:
        return body(GeneralCost{&space});
    }
}

} // namespace kdtour
