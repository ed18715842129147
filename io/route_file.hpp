#pragma once

#include "io/input.hpp"

namespace kdtour {

enum class RouteFormat { tour, csv, tsv, geojson };

/// By the ending of the file's name. Any other name gets a TSPLIB tour.
[[nodiscard]] RouteFormat route_format(std::string_view path);

[[nodiscard]] inline bool is_table(RouteFormat format) {
    return format == RouteFormat::csv || format == RouteFormat::tsv;
}

/// Why this input's routes cannot be written in the format, or nothing if they can.
[[nodiscard]] std::optional<std::string> format_fault(RouteFormat format, const Input& input);

/// A table holds the input's own rows if it kept them, and otherwise ids, names and coordinates.
[[nodiscard]] std::string route_text(RouteFormat format, const Input& input,
                                     std::span<const City> route, Length length);

} // namespace kdtour
