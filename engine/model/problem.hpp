#pragma once

#include "base/named.hpp"
#include "spatial/space.hpp"

#include <functional>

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

/// Of a table of costs. A sparse graph may have as many cities as points do.
inline constexpr std::int64_t max_matrix_cities = 50'000;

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
    Costs costs;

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
