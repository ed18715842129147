#include "io/read/table/point_layout.hpp"

#include "io/error.hpp"
#include "io/read/table/column_names.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <map>

namespace kdtour {
namespace {

using Rows = std::span<const SampleRow>;

bool holds_point(const SampleRow& row) {
    return !row.remark && row.numbers >= 2;
}

/// The most common width of the rows that could be cities, or 0.
std::size_t usual_width(Rows rows) {
    std::map<std::size_t, std::size_t> counts;
    std::size_t usual = 0;
    for (const SampleRow& row : rows) {
        if (holds_point(row) && ++counts[row.cells.size()] > counts[usual]) {
            usual = row.cells.size();
        }
    }
    return usual;
}

/// pandas heads an unnamed table with an empty corner and the numbers of its columns.
bool numbers_its_columns(const SampleRow& row) {
    return row.cell(0).empty() && row.cell(1) == "0" && row.cell(2) == "1";
}

/// Whether the row has a number in a place where `city` has one, as a damaged city would.
bool resembles(const SampleRow& row, const SampleRow& city) {
    if (row.remark || row.cells.size() > city.cells.size()) {
        return false;
    }
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (is_value(row.cells[column]) && is_value(city.cells[column])) {
            return true;
        }
    }
    return false;
}

/// The header's cells. Split at spaces, "X (mm)" is put together again, and so is "Name of place"
/// where wider gaps set the names apart.
std::vector<std::string> header_cells(const SampleRow& row, char separator, std::size_t width) {
    if (separator != ' ' || row.cells.size() <= width) {
        return row.cells;
    }
    std::vector<std::string> by_units;
    std::vector<std::string> by_gaps;
    std::size_t end = 0;
    for (const std::string& cell : row.cells) {
        const auto add = [&](std::vector<std::string>& names, bool joins) {
            if (joins && !names.empty()) {
                names.back() += " " + cell;
            } else {
                names.push_back(cell);
            }
        };
        add(by_units, cell.starts_with('(') || cell.starts_with('['));
        const std::size_t begin = std::min(row.text.find(cell, end), row.text.size());
        add(by_gaps, begin == end + 1 && row.text[end] == ' ');
        end = begin + cell.size();
    }
    return by_gaps.size() == width ? by_gaps : by_units;
}

/// The row that names the coordinates: the last such before any city, or else the first of all.
Rows::iterator named_header(Rows rows, const ReadOptions& options) {
    const auto is_header = [&](const SampleRow& row) {
        const auto is_there = [&](const std::string& name) {
            return !parse_integer(name) && column_called(row.cells, name);
        };
        return row.words > 0 && row.numbers < row.words &&
               (std::ranges::any_of(options.columns, is_there) || names_coordinates(row));
    };
    auto header = std::ranges::find_if(rows, is_header);
    for (auto row = header; row != rows.end() && !holds_point(*row); ++row) {
        header = is_header(*row) && (header->remark || !row->remark) ? row : header;
    }
    return header;
}

bool is_whole_city(const SampleRow& row, std::size_t width) {
    return holds_point(row) && row.cells.size() == width && !numbers_its_columns(row);
}

/// Without a header to go by: the first whole city, or a damaged one above it, which must not pass
/// for a title.
Rows::iterator first_city(Rows rows, const std::string& file, PointLayout& layout) {
    auto first = std::ranges::find_if(
        rows, [&](const SampleRow& row) { return is_whole_city(row, layout.width); });
    if (first == rows.end()) {
        throw InputError(file, 0,
                         "found no cities: this is not a TSPLIB file, a table of points, costs "
                         "or pairs, JSON or a NumPy array");
    }
    const SampleRow& city = *first;
    for (auto row = first; row != rows.begin() && !numbers_its_columns(*--row);) {
        if (row->remark) {
            continue;
        }
        if (row->cells.size() == 1 && parse_integer(row->cells[0])) {
            layout.stated_count = parse_integer(row->cells[0]);
            break;
        }
        if (row->words > city.words + 1 || !(resembles(*row, city) || holds_point(*row))) {
            break;
        }
        const bool stands_apart =
            row[1].line > row->line + 1 || row->cells.size() > city.cells.size();
        if (row->words > city.words && stands_apart) {
            layout.warnings.push_back(
                located(file, row->line, "this row is read as a title, not as a city"));
            break;
        }
        first = row;
    }
    return first;
}

/// A row of units, under the header.
bool gives_units(const SampleRow& row) {
    const std::size_t marks = std::ranges::count_if(row.cells, is_unit);
    return row.numbers == 0 && marks > 0 && marks + 1 >= row.words;
}

} // namespace

bool names_coordinates(const SampleRow& row) {
    const auto names = [&](ColumnRole first, ColumnRole second) {
        const std::vector<std::size_t> a = columns_named(row.cells, first);
        return !a.empty() && !columns_named(row.cells, second).empty() &&
               a != columns_named(row.cells, second);
    };
    return row.numbers < row.words && (names(ColumnRole::x, ColumnRole::y) ||
                                       names(ColumnRole::latitude, ColumnRole::longitude) ||
                                       !globe_columns_within(row.cells).empty());
}

std::vector<const SampleRow*> frame_points(const TableSample& sample, const ReadOptions& options,
                                           const std::string& file, PointLayout& layout) {
    const Rows rows = sample.rows;
    auto header = named_header(rows, options);
    auto first = header == rows.end() ? rows.begin() : header + 1;
    layout.width = usual_width({first, rows.end()});
    if (header != rows.end()) {
        const auto stray = std::find_if(rows.begin(), header, [&](const SampleRow& row) {
            return is_whole_city(row, layout.width) && row.words == 0;
        });
        if (stray != header) {
            throw InputError(file, stray->line, "this row of numbers stands above the header");
        }
    } else {
        first = first_city(rows, file, layout);
        if (first != rows.begin() && layout.warnings.empty() && !first[-1].remark &&
            first[-1].words + first[-1].numbers > 1 &&
            header_cells(first[-1], sample.separator, layout.width).size() == layout.width) {
            header = first - 1;
        }
    }
    if (header != rows.end()) {
        layout.header = header_cells(*header, sample.separator, layout.width);
        layout.header_text = header->text;
    }
    std::vector<const SampleRow*> cities;
    for (auto row = std::find_if_not(first, rows.end(), gives_units); row != rows.end(); ++row) {
        if (!row->remark) {
            cities.push_back(&*row);
        }
    }
    if (cities.empty()) {
        throw InputError(file, rows.back().line, "the table has a header but no cities");
    }
    layout.first_line = cities.front()->line;
    return cities;
}

} // namespace kdtour
