#pragma once

#include "base/buffer.hpp"
#include "spatial/candidates.hpp"
#include "spatial/metric.hpp"

namespace kdtour {

/// The costs between some cities of a space, numbered from 0, laid out for quick reading.
class LocalCosts {
public:
    /// `penalties` are by the space's cities.
    LocalCosts(const Space& space, std::span<const City> cities, const Penalties& penalties);

    [[nodiscard]] City size() const { return static_cast<City>(cities_.size()); }
    [[nodiscard]] City global(City city) const { return cities_[city]; }
    [[nodiscard]] City wildcard() const { return wildcard_; } ///< if absent, none of its cities
    [[nodiscard]] const Penalties& penalties() const { return penalties_; }

    /// Searches read most costs from arcs and cached tour edges, so a branch that always goes the
    /// same way serves as well here as a template parameter, and compiles once.
    [[nodiscard]] Cost operator()(City a, City b) const {
        return penalties_.price(is_planar_   ? in_plane(a, b)
                                : is_matrix_ ? in_matrix(a, b)
                                             : in_any_space(a, b),
                                a, b);
    }

private:
    [[nodiscard]] Cost in_plane(City a, City b) const {
        const double distance = std::sqrt(squared_distance(points_[a], points_[b]));
        return rounds_up_ ? round_up(distance) : round_half_up(distance);
    }

    [[nodiscard]] Cost in_matrix(City a, City b) const {
        return space_->matrix(cities_[a], cities_[b]);
    }
    [[nodiscard]] Cost in_any_space(City a, City b) const;
    [[nodiscard]] double square(City a, City b) const;
    [[nodiscard]] Cost on_sphere(City a, City b) const;

    const Space* space_;
    Buffer<City> cities_;
    Buffer<Point> points_; ///< with `heights_`, each city's `Space::place`, where that helps
    Buffer<double> heights_;
    Penalties penalties_;
    City wildcard_ = no_city;
    bool is_planar_ = false; ///< one of the two commonest metrics, with no wildcard
    bool is_matrix_;
    bool rounds_up_;
};

} // namespace kdtour
