#pragma once

#include "io/loaded_problem.hpp"

namespace kdtour {

enum class RouteFormat { tour, csv, tsv, geojson };

/// By the ending of the file's name. Any other name gets a TSPLIB tour.
[[nodiscard]] RouteFormat route_format(std::string_view path);

[[nodiscard]] inline bool is_table(RouteFormat format) {
    return format == RouteFormat::csv || format == RouteFormat::tsv;
}

/// The ending of a name, such as ".svg", if it is that of a format that TSPLIB text is not.
[[nodiscard]] std::optional<std::string> foreign_ending(std::string_view path);

/// A warning that says what to use, if a tour goes as TSPLIB text to a name that promises another
/// format.
[[nodiscard]] std::optional<std::string> ending_warning(std::string_view path);

/// Why this input's routes cannot be written in the format, or nothing if they can.
[[nodiscard]] std::optional<std::string> format_fault(RouteFormat format,
                                                      const LoadedProblem& input);

/// A TSPLIB tour file with the input's own ids.
[[nodiscard]] std::string tour_text(const LoadedProblem& input, std::span<const City> route,
                                    Length length);

/// A table holds the input's own rows if it kept them, and otherwise ids, names and coordinates.
[[nodiscard]] std::string route_text(RouteFormat format, const LoadedProblem& input,
                                     std::span<const City> route, Length length);

/// A GeoJSON collection with one feature: the route as a line, and its ids and names in order.
/// On the globe, longitude comes first, and a line that crosses the date line is cut there into a
/// MultiLineString. The input needs points or display data.
[[nodiscard]] std::string geojson_text(const LoadedProblem& input, std::span<const City> route,
                                       Length length);

} // namespace kdtour
