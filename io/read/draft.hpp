#pragma once

#include "io/read.hpp"

namespace kdtour {

/// An instance as a file states it, before it is scaled and reduced for the engine.
struct Draft {
    /// The reader fills `file`, `name`, `index`, `cities`, `ids` (indexed), `labels`, `table`,
    /// `fixed_edges`, `display` and `warnings`.
    Input input;

    Metric metric = Metric::euc_2d;   ///< TSPLIB's rounded one, or `Metric::matrix`
    std::optional<Distance> distance; ///< replaces `metric`
    std::vector<Point> points;        ///< latitude first on a sphere
    std::vector<double> z;
    std::vector<double> costs; ///< cities x cities, a row for each origin, 0 on the diagonal
    bool directed = false;     ///< the file says that its edges have a direction
    Route given_route;         ///< a tour that the file offers as its best known one
};

/// Why `value` cannot be a coordinate or a cost, such as "is not a number", or null if it can.
[[nodiscard]] const char* value_fault(std::optional<double> value);

/// A whole number that is not negative. Programs that write arrays give "7.0" or "7.000e+00".
[[nodiscard]] std::optional<std::int64_t> parse_id(std::string_view text);

/// From TSPLIB's GEO, where 1.30 is a degree and a half.
[[nodiscard]] double decimal_degrees(double degrees_and_minutes);

/// The file's name without its folder and endings.
[[nodiscard]] std::string name_from_file(std::string_view file);

/// Turns a draft into the engine's instance: see `Reduction` and `Input::scale`.
[[nodiscard]] Input pose(Draft draft, const ReadOptions& options);

/// What `pose` makes of an instance of this many cities.
[[nodiscard]] InputSize posed_size(std::int64_t cities, bool is_matrix, bool asymmetric,
                                   const ReadOptions& options);

} // namespace kdtour
