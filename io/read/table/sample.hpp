#pragma once

#include "io/source/rows.hpp"

#include <span>
#include <vector>

namespace kdtour {

struct SampleRow {
    std::int64_t line = 0;
    std::string text;
    std::vector<std::string> cells;
    std::size_t numbers = 0;       ///< cells that are numbers or angles
    std::size_t words = 0;         ///< other cells that are not empty
    std::size_t no_costs = 0;      ///< those of the words that stand for no cost, as "NA" does
    std::size_t written_cells = 0; ///< with the empty ones at the end
    bool remark = false;           ///< it begins with '#'; the cells do not

    [[nodiscard]] std::string_view cell(std::size_t column) const { return cell_at(cells, column); }
};

/// The first rows of a table, from which its layout is worked out.
struct TableSample {
    char separator = ',';
    bool hash_is_data = false; ///< most rows begin with '#', so those are no remarks
    std::vector<SampleRow> rows;
    std::int64_t too_wide_line = 0; ///< one with more than `max_columns` cells
    bool is_whole = false;          ///< the table has no more rows
};

/// Finds the separator, and consumes no line. With `has_header`, a first row of numbers is left
/// out.
[[nodiscard]] TableSample sample_table(LineReader& lines, bool has_header = false);

/// The separator that a first line such as "sep=;" names.
[[nodiscard]] std::optional<char> stated_separator(std::string_view first_line);

/// The sample split at spaces, with each word as a cell of its own.
[[nodiscard]] TableSample split_into_words(const TableSample& sample);

[[nodiscard]] bool is_remark(std::string_view first_cell);

/// The same for a row and its text. Quotes make "#1" a name, if numbers follow it.
[[nodiscard]] bool is_remark(std::span<const std::string_view> cells, std::string_view text);

/// Whether a row only draws a line, as "---|---" does.
[[nodiscard]] bool is_rule(std::span<const std::string_view> cells);

/// Whether a cell is a number, or an angle with a degree sign or a decimal and a hemisphere.
[[nodiscard]] bool is_value(std::string_view cell);

/// For a row split at spaces that holds a number: joins neighbouring words, as in "New York", into
/// one cell, which lies in `storage`.
void join_words(std::vector<std::string_view>& cells, std::string& storage);

} // namespace kdtour
