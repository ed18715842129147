#pragma once

#include "io/input.hpp"

// Between the user's terms (routes, lengths) and the engine's (tours, costs).

namespace kdtour {

/// The route that a tour of `input.instance` stands for.
[[nodiscard]] Route route_of(const Input& input, std::span<const City> tour);

/// The tour of `input.instance` that stands for a route.
[[nodiscard]] Order tour_of(const Input& input, std::span<const City> route);

/// Why `route` does not solve the user's problem, in the file's ids, or nothing if it does.
[[nodiscard]] std::optional<std::string> route_fault(const Input& input,
                                                     std::span<const City> route);

/// Measured afresh: exactly for whole costs, and unrounded, to nine digits, for real ones.
[[nodiscard]] Length route_length(const Input& input, std::span<const City> route);

/// The length of a tour that costs the engine `cost`. With real costs the last digit may be off.
[[nodiscard]] Length length_of(const Input& input, Cost cost);

/// A length that no route is below, if no tour costs the engine less than `bound`.
[[nodiscard]] Length lower_bound_of(const Input& input, Cost bound);

/// The engine's target for a route of `length` or shorter.
[[nodiscard]] Cost target_of(const Input& input, Length length);

/// A city's coordinates as the file gave them, latitude first on a sphere. Needs points.
[[nodiscard]] std::array<double, 3> coordinates_of(const Input& input, City city);

/// The same, but with GEO's degrees and minutes as decimal degrees.
[[nodiscard]] std::array<double, 3> map_coordinates_of(const Input& input, City city);

} // namespace kdtour
