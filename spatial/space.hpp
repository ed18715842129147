#pragma once

#include "spatial/matrix.hpp"

#include <array>
#include <span>
#include <vector>

namespace kdtour {

/// How the cost of an edge follows from its ends. All but `sphere` are TSPLIB's.
enum class Metric {
    euc_2d,
    ceil_2d,
    att,
    man_2d,
    max_2d,
    euc_3d,
    man_3d,
    max_3d,
    geo,    ///< x is latitude and y longitude, in degrees.minutes
    geom,   ///< x is latitude and y longitude, in decimal degrees
    sphere, ///< as `geom`; the cost is the central angle times `Space::radius`, rounded
    matrix,
};

[[nodiscard]] constexpr bool is_3d(Metric metric) {
    return metric == Metric::euc_3d || metric == Metric::man_3d || metric == Metric::max_3d;
}

/// What the memory of a search depends on.
struct SpaceSize {
    City cities = 0;
    bool is_matrix = false;
    bool is_3d = false;
    std::size_t entries = 0; ///< the costs that a matrix stores
    std::size_t entry_bytes = sizeof(double);
};

/// Cities and the symmetric costs between them.
struct Space {
    Metric metric = Metric::euc_2d;
    City size = 0;
    std::vector<Point> points; ///< a matrix has none, or those of spatial/drawing.hpp
    std::vector<double> z;     ///< the third coordinate; only for the 3D metrics
    Matrix matrix;             ///< only for `Metric::matrix`
    double radius = 1;         ///< cost units per radian; only for `Metric::sphere`

    /// A city that costs 0 to and from every other, whatever its point says: it turns an open path
    /// into a tour. Geometric bounds and the triangle inequality do not hold for it.
    City wildcard = no_city;

    [[nodiscard]] static Space from_points(Metric metric, std::vector<Point> points,
                                           std::vector<double> z = {});
    [[nodiscard]] static Space from_matrix(Matrix matrix);

    /// The cost under any metric. Inner loops use `with_metric` instead.
    [[nodiscard]] Cost cost(City a, City b) const;

    /// Whether the costs follow from the points.
    [[nodiscard]] bool has_points() const { return metric != Metric::matrix; }

    /// Whether near cities have near points, by which they can be ordered and divided.
    [[nodiscard]] bool has_places() const { return !points.empty(); }

    /// True where the cost never falls as the squared distance in the plane grows.
    [[nodiscard]] bool is_euclidean_plane() const {
        return metric == Metric::euc_2d || metric == Metric::ceil_2d || metric == Metric::att;
    }
    [[nodiscard]] bool is_3d() const { return kdtour::is_3d(metric); }
    [[nodiscard]] bool is_spherical() const {
        return metric == Metric::geo || metric == Metric::geom || metric == Metric::sphere;
    }

    [[nodiscard]] SpaceSize measure() const {
        return {size, !has_points(), is_3d(), matrix.given().entries(),
                matrix.given().entry_bytes()};
    }

    /// A place in straight 3D space such that near cities have near places: the coordinates
    /// themselves, or a point on the unit sphere. Needs `has_places()`.
    [[nodiscard]] std::array<double, 3> place(City city) const;

    /// A number that no edge's cost exceeds in absolute value. Takes one pass over the points.
    [[nodiscard]] double cost_ceiling() const;

    /// The space whose city i is this one's `cities[i]`.
    [[nodiscard]] Space select(std::span<const City> cities) const;
};

} // namespace kdtour
