#pragma once

#include "engine/model/length.hpp"
#include "engine/model/reduction.hpp"

// Between the user's terms (routes, lengths) and the engine's (tours, costs).

namespace kdtour {

/// The route that a tour of `reduction.instance` stands for.
[[nodiscard]] Route route_of(const Reduction& reduction, std::span<const City> tour);

/// The tour of `reduction.instance` that stands for a route.
[[nodiscard]] Order tour_of(const Reduction& reduction, std::span<const City> route);

/// Why `route` does not solve the user's problem, or nothing if it does.
[[nodiscard]] std::optional<std::string>
route_fault(const Reduction& reduction, std::span<const City> route, const CityId& id_of);

/// The first forbidden connection on a route that visits every city once.
[[nodiscard]] std::optional<Edge> forbidden_leg(const Reduction& reduction,
                                                std::span<const City> route);

/// Whether the route has a connection that costs more than the search takes it to.
[[nodiscard]] bool has_capped_leg(const Reduction& reduction, std::span<const City> route);

/// Measured afresh: exactly for whole costs, and unrounded for real ones.
[[nodiscard]] Length unrounded_length(const Reduction& reduction, std::span<const City> route);

/// The same as results give it: to nine digits for real costs.
[[nodiscard]] Length route_length(const Reduction& reduction, std::span<const City> route);

/// The length of a tour that costs the engine `cost`. With real costs the last digit may be off.
/// It is too short for a tour with a capped edge, and means nothing for one with a forbidden edge.
[[nodiscard]] Length length_of(const Reduction& reduction, Cost cost);

/// A length that no route is below, if no tour costs the engine less than `bound`.
[[nodiscard]] Length lower_bound_of(const Reduction& reduction, Cost bound);

/// The engine's target for a route of `length` or shorter.
[[nodiscard]] Cost target_of(const Reduction& reduction, Length length);

/// A city's coordinates as the problem gave them, latitude first on a sphere. Needs points.
[[nodiscard]] std::array<double, 3> coordinates_of(const Reduction& reduction, City city);

/// From TSPLIB's GEO, where 1.30 is a degree and a half.
[[nodiscard]] double decimal_degrees(double degrees_and_minutes);

/// As `coordinates_of`, but with GEO's degrees and minutes as decimal degrees.
[[nodiscard]] std::array<double, 3> map_coordinates_of(const Reduction& reduction, City city);

} // namespace kdtour
