#include "io/read/table/matrix_layout.hpp"

#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/parsed_problem.hpp"
#include "io/read/table/numbers.hpp"
#include "io/read/table/point_layout.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <set>

// A matrix gives itself away by naming its rows as it names its columns, or else by its diagonal.

namespace kdtour {
namespace {

using RowPointers = std::span<const SampleRow* const>;

/// Up to this many columns, a square of numbers could as well be points.
constexpr std::size_t widest_points = 3;
constexpr std::size_t most_title_rows = 20;

double cost_in(std::string_view cell) {
    return parse_number(cell, DecimalMark::point)
        .value_or(parse_number(cell, DecimalMark::comma).value_or(NAN));
}

bool is_text(std::string_view cell) {
    return !is_value(cell) && !is_blank_cost(cell) && !is_forbidding_word(cell);
}

/// The cost from the city of the row at `index` to itself. Named columns may come in any order.
std::string_view own_cell(const SampleRow& row, std::size_t index, const CostLayout& layout) {
    if (layout.rows_are_named) {
        const auto name = std::ranges::find(layout.names, row.cell(layout.first_column - 1));
        index = name == layout.names.end() ? index : name - layout.names.begin();
    }
    return row.cell(layout.first_column + index);
}

/// Whether the diagonal is all zeros and blanks or, unless `only_zeros`, one value that stands for
/// "never": negative, or no less than the first row's other costs.
bool has_diagonal(RowPointers body, const CostLayout& layout, bool only_zeros) {
    const std::size_t count = std::min(body.size(), layout.size);
    const std::string_view first = count > 0 ? own_cell(*body[0], 0, layout) : "";
    const double mark = cost_in(first);
    for (std::size_t to = 0; to < layout.size && count > 0 && mark > 0; ++to) {
        const double cost = as_cost(cost_in(body[0]->cell(layout.first_column + to)));
        only_zeros = only_zeros || (cost > mark && cost != forbidden);
    }
    for (std::size_t i = 0; i < count; ++i) {
        const std::string_view cell = own_cell(*body[i], i, layout);
        if (!is_blank_cost(cell) && cost_in(cell) != 0 && (only_zeros || cell != first)) {
            return false;
        }
    }
    return count >= 2;
}

bool has_zero_off_diagonal(RowPointers body, const CostLayout& layout) {
    for (std::size_t from = 0; from < layout.size; ++from) {
        for (std::size_t to = 0; to < layout.size; ++to) {
            if (from != to && cost_in(body[from]->cell(layout.first_column + to)) == 0) {
                return true;
            }
        }
    }
    return false;
}

std::size_t widest(RowPointers rows) {
    std::size_t width = 0;
    for (const SampleRow* row : rows) {
        width = std::max(width, row->numbers > 0 ? row->cells.size() : 0);
    }
    return width;
}

/// The same, but where rows end in blanks of their own, it counts those. The last row of a matrix
/// ends in its diagonal, but may lie beyond the sample.
std::size_t widest_written(RowPointers rows) {
    const std::size_t width = widest(rows);
    const auto differ = [](auto size) {
        return [size](const SampleRow* a, const SampleRow* b) { return size(*a) != size(*b); };
    };
    const auto filled = differ([](const SampleRow& row) { return row.cells.size(); });
    const auto written = differ([](const SampleRow& row) { return row.written_cells; });
    const bool is_ragged = std::ranges::adjacent_find(rows, filled) != rows.end() &&
                           std::ranges::adjacent_find(rows, written) == rows.end();
    return is_ragged && rows.size() + 1 < width ? std::max(width, rows[0]->written_cells) : width;
}

bool counts_up(std::span<const std::string> cells) {
    const std::int64_t first = cells.empty() ? -1 : parse_integer(cells[0]).value_or(-1);
    for (std::size_t i = 0; i < cells.size() && (first == 0 || first == 1); ++i) {
        if (parse_integer(cells[i]) != first + static_cast<std::int64_t>(i)) {
            return false;
        }
    }
    return first == 0 || first == 1;
}

/// Whether a row of numbers names the columns. In a symmetric matrix with a blank diagonal, the
/// first row of costs also matches the first column.
bool numbers_are_names(RowPointers body, const CostLayout& layout, std::string_view corner) {
    const bool corner_is_diagonal = corner == own_cell(*body[0], 0, layout);
    return std::ranges::all_of(layout.names,
                               [](const auto& name) { return parse_id(name).has_value(); }) &&
           (!corner_is_diagonal || counts_up(layout.names)) && has_diagonal(body, layout, false) &&
           widest(body) <= layout.first_column + layout.size &&
           (layout.size > widest_points || body.size() == layout.size);
}

/// Whether the column holds some text and no number, and so is no city's.
bool holds_notes(RowPointers body, std::size_t column, std::size_t margin, std::string_view name) {
    bool has_text = false;
    for (const SampleRow* row : body) {
        if (is_value(row->cell(column)) || row->cell(margin) == name) {
            return false;
        }
        has_text = has_text || is_text(row->cell(column));
    }
    return has_text;
}

/// The layout in which `rows[0]` names the columns and each later row begins with such a name.
std::optional<CostLayout> by_names(RowPointers rows, std::size_t margin) {
    const SampleRow& header = *rows[0];
    const RowPointers body = rows.subspan(1);
    if (body.size() < 2 || header.cells.size() < margin + 2) {
        return std::nullopt;
    }
    const bool has_corner = header.cells[margin] != body[0]->cell(margin) ||
                            header.cells[margin] == header.cells[margin + 1];
    auto names = std::span(header.cells).subspan(margin + (has_corner ? 1 : 0));
    std::size_t notes = 0;
    for (; !names.empty() && holds_notes(body, margin + names.size(), margin, names.back());
         ++notes) {
        names = names.first(names.size() - 1);
    }
    const std::set<std::string_view> known(names.begin(), names.end());
    const RowPointers named = body.first(std::min(body.size(), names.size()));
    const auto is_known = [&](const SampleRow* row) { return known.contains(row->cell(margin)); };
    if (names.size() < 2 || known.contains("") || !std::ranges::all_of(named, is_known) ||
        (has_corner && is_value(header.cells[margin]))) {
        return std::nullopt;
    }
    CostLayout layout{body[0]->line, margin + 1, names.size(),
                      true,          notes,      {names.begin(), names.end()}};
    if (header.numbers >= header.words && (!numbers_are_names(body, layout, header.cells[margin]) ||
                                           (!has_corner && widest(body) <= header.cells.size()))) {
        return std::nullopt;
    }
    return layout;
}

/// The layout whose costs begin in row `top`.
CostLayout layout_from(RowPointers rows, std::size_t top, std::size_t margin, bool rows_are_named) {
    CostLayout layout;
    layout.first_line = rows[top]->line;
    layout.first_column = margin + (rows_are_named ? 1 : 0);
    layout.rows_are_named = rows_are_named;
    layout.size =
        std::max(widest_written(rows.subspan(top)), layout.first_column) - layout.first_column;
    if (top > 0) {
        const SampleRow& header = *rows[top - 1];
        const std::size_t filled = header.words + header.numbers;
        if (filled > 1 &&
            (filled == layout.size || (rows_are_named && filled == layout.size + 1))) {
            const auto names = std::span(header.cells).last(layout.size);
            layout.names.assign(names.begin(), names.end());
        }
    }
    return layout;
}

/// The ways to read the rows as a matrix without matching names, the most natural first.
std::vector<std::pair<CostLayout, RowPointers>> plain_layouts(RowPointers rows,
                                                              std::size_t margin) {
    const std::size_t width = widest(rows);
    const auto holds_costs = [&](const SampleRow* row) {
        const bool states_size =
            row == rows[0] && row->cells.size() == 1 && parse_id(row->cells[0]) > 1;
        const std::size_t words = row->words - row->no_costs;
        return row->numbers > 0 && words <= 2 && !states_size &&
               (row->numbers > words || row->cells.size() == width ||
                cost_in(row->cells.back()) == 0);
    };
    const std::size_t top = std::ranges::find_if(rows, holds_costs) - rows.begin();
    if (top == rows.size()) {
        return {};
    }
    std::vector<std::string> first_cells;
    for (const SampleRow* row : rows.subspan(top)) {
        first_cells.emplace_back(row->cell(margin));
    }
    const bool has_names =
        2 * std::ranges::count_if(first_cells, is_text) > std::ssize(first_cells);
    std::vector<std::pair<CostLayout, RowPointers>> layouts;
    layouts.emplace_back(layout_from(rows, top, margin, has_names), rows.subspan(top));
    if (counts_up(first_cells)) {
        layouts.emplace_back(layout_from(rows, top, margin, true), rows.subspan(top));
    }
    if (top + 1 < rows.size() && counts_up(std::span(rows[top]->cells).subspan(margin))) {
        layouts.emplace_back(layout_from(rows, top + 1, margin, false), rows.subspan(top + 1));
    }
    return layouts;
}

} // namespace

std::optional<CostLayout> find_cost_layout(const TableSample& sample, const ReadOptions& options,
                                           const std::string& file) {
    if (!options.columns.empty()) {
        return std::nullopt;
    }
    std::vector<const SampleRow*> rows;
    std::size_t margin = max_columns; // empty columns on the left
    for (const SampleRow& row : sample.rows) {
        if (!row.remark) {
            rows.push_back(&row);
            const std::size_t empty =
                std::ranges::find(row.cells, false, &std::string::empty) - row.cells.begin();
            margin = row.numbers > 0 ? std::min(margin, empty) : margin;
        }
    }
    for (std::size_t top = 0; top < std::min(rows.size(), most_title_rows); ++top) {
        if (auto layout = by_names(RowPointers(rows).subspan(top), margin)) {
            return layout;
        }
        if (rows[top]->numbers > 1 && rows[top]->words == 0) {
            break;
        }
    }
    if (!options.matrix && std::ranges::any_of(sample.rows, names_coordinates)) {
        return std::nullopt;
    }
    const auto layouts = plain_layouts(rows, margin);
    for (const auto& [layout, body] : layouts) {
        const bool is_narrow = layout.size <= widest_points && !options.matrix;
        if (!has_diagonal(body, layout, is_narrow) ||
            (is_narrow && (options.metric || body.size() != layout.size ||
                           has_zero_off_diagonal(body, layout)))) {
            continue;
        }
        if (is_narrow) {
            throw InputError(file, layout.first_line,
                             "these numbers could be costs or coordinates; choose with " +
                                 option("matrix") + " or " + option("columns"));
        }
        return layout;
    }
    if (options.matrix && layouts.empty()) {
        throw InputError(file, 0, "found no costs for " + option("matrix") + " to read");
    }
    return options.matrix ? std::optional(layouts.front().first) : std::nullopt;
}

} // namespace kdtour
