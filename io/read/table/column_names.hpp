#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace kdtour {

enum class ColumnRole { x, y, z, latitude, longitude, right_ascension, declination, id, name };

/// The words of a name in lower case, without digits: two for "decimalLatitude_84".
[[nodiscard]] std::vector<std::string> words_of(std::string_view name);

/// The columns whose names suggest the role. Where some say nothing else, as "X (mm)" does beside
/// "size x", only those.
[[nodiscard]] std::vector<std::size_t> columns_named(std::span<const std::string> header,
                                                     ColumnRole role);

/// Latitude and longitude where they are only parts of longer words, as in "GPSLatitude" or
/// "INTPTLAT". Each pair that fits gives two columns, latitude first.
[[nodiscard]] std::vector<std::size_t> globe_columns_within(std::span<const std::string> header);

/// The column of this name, in any letter case.
[[nodiscard]] std::optional<std::size_t> column_called(std::span<const std::string> header,
                                                       std::string_view name);

/// The column that an option means, by its number from 1 or by its name.
[[nodiscard]] std::optional<std::size_t> column_meant(std::span<const std::string> header,
                                                      std::size_t width, std::string_view name);

/// For messages: the columns' names, or else their numbers.
[[nodiscard]] std::string describe_columns(std::span<const std::string> header,
                                           std::span<const std::size_t> columns);

/// The unit of length with which a name such as "X (mm)" ends, or nothing.
[[nodiscard]] std::string unit_named(std::string_view name);

/// Whether the cell, under a header, is a unit such as "mm" or "[deg]".
[[nodiscard]] bool is_unit(std::string_view cell);

/// Whether a row's name marks it as a sum of the others.
[[nodiscard]] bool is_total(std::string_view cell);

} // namespace kdtour
