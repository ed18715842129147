#include "engine/tour/local_costs.hpp"

#include "base/passes.hpp"

#include <algorithm>
#include <limits>

namespace kdtour {

LocalCosts::LocalCosts(const Space& space, std::span<const City> cities, const Penalties& penalties)
    : space_(&space), cities_(cities.size()), penalties_(penalties.select(cities)),
      is_matrix_(!space.has_points()), rounds_up_(space.metric == Metric::ceil_2d) {
    if (space.wildcard != no_city) {
        wildcard_ = static_cast<City>(std::ranges::find(cities, space.wildcard) - cities.begin());
    }
    const bool is_plane = space.metric == Metric::euc_2d || rounds_up_;
    const bool is_solid = space.metric == Metric::euc_3d || space.is_spherical();
    const bool lacks_wildcard = wildcard_ == no_city || wildcard_ == size();
    is_planar_ = is_plane && lacks_wildcard;
    points_.resize(is_plane || is_solid ? cities.size() : 0);
    heights_.resize(is_solid ? cities.size() : 0);
    for_each_index(size(), [&](City city) {
        const City global = cities_[city] = cities[city];
        if (is_plane) {
            points_[city] = space.points[global];
        } else if (is_solid) {
            const auto [x, y, z] = space.place(global);
            points_[city] = {x, y};
            // The chord is less exact for angles of many turns, and a NaN fails every test of it.
            const auto [north, east] = space.points[global];
            const bool is_wound =
                space.is_spherical() && std::max(std::abs(north), std::abs(east)) > 360;
            heights_[city] = is_wound ? std::numeric_limits<double>::quiet_NaN() : z;
        }
    });
}

double LocalCosts::square(City a, City b) const {
    const double dz = heights_[a] - heights_[b];
    return squared_distance(points_[a], points_[b]) + dz * dz;
}

// The chord gives the angle with one inverse sine. Where its error could change the rounding, the
// space's own formula decides, so the cost is always the same as that one's.
Cost LocalCosts::on_sphere(City a, City b) const {
    const Metric metric = space_->metric;
    const double radius = sphere_radius(*space_);
    // GEO's inverse cosine loses half of the digits between near points.
    const double doubt = (metric == Metric::geo ? 2e-7 : 1e-14) * radius;
    if (const double chord = std::sqrt(square(a, b)); chord < 1.5) {
        const double shifted =
            2 * radius * std::asin(chord / 2) + (metric == Metric::sphere ? 0.5 : 1);
        if (const auto cost = static_cast<Cost>(shifted - doubt);
            cost == static_cast<Cost>(shifted + doubt)) {
            return cost;
        }
    }
    return space_->cost(cities_[a], cities_[b]);
}

Cost LocalCosts::in_any_space(City a, City b) const {
    if (a == wildcard_ || b == wildcard_) {
        return 0;
    }
    switch (space_->metric) {
    case Metric::euc_2d:
    case Metric::ceil_2d:
        return in_plane(a, b);
    case Metric::euc_3d:
        return round_half_up(std::sqrt(square(a, b)));
    case Metric::geo:
    case Metric::geom:
    case Metric::sphere:
        return on_sphere(a, b);
    default:
        return space_->cost(cities_[a], cities_[b]);
    }
}

} // namespace kdtour
