#pragma once

#include "base/named.hpp"
#include "spatial/space.hpp"

#include <functional>
#include <limits>

namespace kdtour {

/// The user's cities in visiting order, numbered from 0 as the problem lists them.
using Route = std::vector<City>;

/// An unrounded distance between points. Result folders hash these numbers: add only at the end.
enum class Distance { euclidean, manhattan, maximum, great_circle };

inline constexpr auto distance_names = std::to_array<Named<Distance>>({
    {"euclidean", Distance::euclidean},
    {"manhattan", Distance::manhattan},
    {"maximum", Distance::maximum},
    {"great-circle", Distance::great_circle},
});

/// The mean radius of the Earth, in metres.
inline constexpr double earth_radius = 6371008.8;

inline constexpr std::int64_t max_matrix_cities = 50'000;

/// Asymmetric costs are solved on a matrix of twice the cities.
inline constexpr std::int64_t max_asymmetric_cities = max_matrix_cities / 2;

/// The cost of a connection that no route may use.
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

/// Whether a route comes back to its start, and where it starts and ends if that is given.
struct Ends {
    bool open = false;
    City start = no_city;
    City end = no_city; ///< only for an open path
};

/// A problem as its user states it: points or costs, in their own units. All numbers are finite,
/// except that a cost may be `forbidden`.
struct Problem {
    City cities = 0;

    Metric metric = Metric::euc_2d;   ///< TSPLIB's rounded one, or `Metric::matrix`
    std::optional<Distance> distance; ///< for points; replaces `metric`
    std::vector<Point> points;        ///< latitude first on a sphere
    std::vector<double> z;
    std::vector<double> costs; ///< cities x cities, a row for each origin, 0 on the diagonal

    Ends ends;
    std::vector<Edge> fixed_edges;
    bool directed = false; ///< fixed edges lead from `a` to `b`, even if the costs are symmetric
};

/// The number by which the user knows a city, for messages.
using CityId = std::function<std::int64_t(City)>;

// With `max_matrix_cities`, what the command, the C++ library and the Python package all accept.

inline constexpr std::int64_t max_cities = 1'000'000'000;

/// In absolute value. Its square is still finite.
inline constexpr double max_coordinate = 1e150;

/// In absolute value. A double holds every whole number up to here exactly.
inline constexpr double max_cost = 1e15;

} // namespace kdtour
