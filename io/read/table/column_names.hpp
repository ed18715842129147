#pragma once

#include <span>
#include <string>
#include <vector>

namespace kdtour {

enum class ColumnRole { x, y, z, latitude, longitude, id, name };

/// The columns whose names suggest the role. Where some say nothing else, as "X (mm)" does beside
/// "size x", only those.
[[nodiscard]] std::vector<std::size_t> columns_named(std::span<const std::string> header,
                                                     ColumnRole role);

/// Whether the cell, under a header, is a unit such as "mm" or "[deg]".
[[nodiscard]] bool is_unit(std::string_view cell);

/// Whether a row's name marks it as a sum of the others.
[[nodiscard]] bool is_total(std::string_view cell);

} // namespace kdtour
