#pragma once

#include "engine/instance.hpp"
#include "io/ids.hpp"
#include "io/length.hpp"

namespace kdtour {

/// The user's cities in visiting order, numbered from 0 in the order of the file. An `Order` of
/// `Input::instance` may hold more cities; io/route.hpp converts between the two.
using Route = std::vector<City>;

/// How the user's problem became a symmetric round trip.
///
/// An open path has one more city, at no cost from any other, with fixed edges to the path's ends
/// where those are given. With asymmetric costs each of these m cities is split into an entrance i
/// and an exit m + i, joined by a fixed edge.
struct Reduction {
    bool open = false;
    bool asymmetric = false;
    City start = no_city;
    City end = no_city;
};

/// A table's own text, as UTF-8.
struct TableRows {
    std::string header; ///< empty if there is none
    TextList rows;      ///< one for each city
    char separator = ',';
};

/// A problem as the user posed it, and the instance that the engine solves for it.
struct Input {
    std::string file;                  ///< as given
    std::string name;                  ///< its own, or else the file's
    std::optional<std::int64_t> index; ///< from 1, in a file of many instances

    City cities = 0; ///< the user's, which are the first of `instance`
    CityIds ids;
    TextList labels; ///< the cities' names, if the file gives any
    TableRows table; ///< only with `ReadOptions::keep_rows`

    Instance instance;
    Reduction reduction;
    std::vector<Edge> fixed_edges; ///< the file's own; from `a` to `b` if costs are asymmetric

    /// Real costs are multiplied by `scale`, a power of two, and rounded for the engine. The points
    /// of `instance` carry that factor, except on a sphere, whose radius does.
    bool real_valued = false;
    double scale = 1;
    std::vector<double> real_costs; ///< a real-valued matrix as it was read

    std::vector<Point> display; ///< where to draw the cities of a matrix, if the file says

    std::uint64_t fingerprint = 0; ///< of the costs, constraints and ids, however they were saved
    std::optional<Length> best_known;
    std::vector<std::string> warnings; ///< each names the file
};

} // namespace kdtour
