#include "io/read/table/table.hpp"

#include "io/error.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/matrix_layout.hpp"
#include "io/read/table/pair_layout.hpp"
#include "io/read/table/point_layout.hpp"
#include "io/source/rows.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace kdtour {

namespace {

bool is_read_as_pairs(const std::optional<PairLayout>& layout) {
    return layout && layout->certainty != PairLayout::Certainty::possible;
}

/// JSON after a title, a remark or "var costs =" would pass for a table of its inner numbers.
void refuse_lists(const TableSample& sample, const std::string& file) {
    const auto is_list = [](const SampleRow& row) {
        std::string_view text = trimmed(row.text);
        text.remove_suffix(text.ends_with(',') || text.ends_with(';') ? 1 : 0);
        const bool opens = text.starts_with('[') || text.starts_with("{\"") ||
                           text.find("= [[") != std::string_view::npos;
        return !row.remark && row.numbers > 0 && opens &&
               (text.ends_with(']') || text.ends_with('}'));
    };
    const auto has_numbers = [](const SampleRow& row) { return !row.remark && row.numbers > 0; };
    if (2 * std::ranges::count_if(sample.rows, is_list) >
        std::ranges::count_if(sample.rows, has_numbers)) {
        throw InputError(file, std::ranges::find_if(sample.rows, is_list)->line,
                         "this looks like JSON, which is read only if nothing stands before it");
    }
}

/// Whether a row has a cell such as "45.78, 4.86", which another separator or quotes set apart.
bool has_joined_coordinates(const SampleRow& row) {
    const auto is_real = [](std::string_view half) {
        return half.find('.') != std::string_view::npos && parse_real(trimmed(half));
    };
    const std::string_view text = trimmed(row.text);
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find_first_of("\t;|\"()[]", begin), text.size());
        const std::string_view cell = text.substr(begin, end - begin);
        const std::size_t comma = cell.find(',');
        if (comma != std::string_view::npos && is_real(cell.substr(0, comma)) &&
            is_real(cell.substr(comma + 1))) {
            return begin > 0 || row.numbers < 2;
        }
    }
    return false;
}

/// Other numbers of such a table would pass for its coordinates.
void refuse_joined_coordinates(const TableSample& sample, const std::string& file) {
    if (2 * std::ranges::count_if(sample.rows, has_joined_coordinates) > std::ssize(sample.rows) &&
        std::ranges::none_of(sample.rows, names_coordinates)) {
        throw InputError(file, std::ranges::find_if(sample.rows, has_joined_coordinates)->line,
                         "two coordinates stand in one cell; give each a column of its own, such "
                         "as lat and lon");
    }
}

std::string cell_of(const Column& column, std::size_t row, bool decimal_comma) {
    if (column.numbers.empty()) {
        return in_quotes(column.texts[row]);
    }
    std::string number = std::isnan(column.numbers[row]) ? "" : fmt::to_string(column.numbers[row]);
    std::ranges::replace(number, '.', decimal_comma ? ',' : '.');
    return decimal_comma ? in_quotes(number) : number;
}

bool has_fractions(const Column& column) {
    return std::ranges::any_of(column.numbers, [](double x) { return x > std::floor(x); });
}

} // namespace

ParsedProblem read_table(LineReader& lines, const ReadOptions& options) {
    const TableSample sample = sample_table(lines, options.header);
    refuse_lists(sample, lines.file());
    const std::optional<PairLayout> pairs = find_pair_layout(sample, options, lines.file());
    if (pairs && is_read_as_pairs(pairs)) {
        return read_pairs(lines, sample, *pairs, options);
    }
    if (const std::optional<CostLayout> layout = find_cost_layout(sample, options, lines.file())) {
        return read_matrix(lines, sample, *layout, options);
    }
    if (options.columns.empty()) {
        refuse_joined_coordinates(sample, lines.file());
    }
    ParsedProblem parsed = read_points(lines, sample, options);
    if (pairs) {
        parsed.warn(
            0,
            "the rows are read as points; if each is from, to and a cost, name that column with " +
                option("cost"));
    }
    return parsed;
}

/// The table is spelled out for `read_table`, a row at a time.
ParsedProblem parse_table(const std::string& name, const std::vector<Column>& columns,
                          ReadOptions options, const Stop& stop) {
    if (!options.decimal && std::ranges::any_of(columns, has_fractions)) {
        options.decimal = DecimalMark::point;
    }
    const std::size_t rows =
        columns.empty() ? 0 : std::max(columns[0].numbers.size(), columns[0].texts.size());
    const bool is_bare = std::ranges::all_of(columns, &std::string::empty, &Column::name);
    std::size_t line = is_bare ? 1 : 0;
    const auto append_line = [&](std::string& text) {
        for (std::size_t i = 0; i < columns.size() && line <= rows; ++i) {
            text += line == 0
                        ? in_quotes(columns[i].name)
                        : cell_of(columns[i], line - 1, options.decimal == DecimalMark::comma);
            text += i + 1 < columns.size() ? ',' : '\n';
        }
        ++line;
    };
    ByteReader bytes(name, stop, append_line);
    LineReader lines(bytes, "UTF-8");
    return read_table(lines, options);
}

bool looks_like_matrix(LineReader& lines, const ReadOptions& options) {
    return find_cost_layout(sample_table(lines, options.header), options, lines.file()).has_value();
}

InputSize peek_table(LineReader& lines, const ReadOptions& options) {
    const TableSample sample = sample_table(lines, options.header);
    if (const auto pairs = find_pair_layout(sample, options, lines.file());
        pairs && is_read_as_pairs(pairs)) {
        return reduced_size(read_pairs(lines, sample, *pairs, options).problem, options);
    }
    if (const auto layout = find_cost_layout(sample, options, lines.file())) {
        return reduced_size(static_cast<std::int64_t>(layout->size), true, true, options);
    }
    const bool is_3d = find_point_layout(sample, options, lines.file()).coordinates.size() == 3;
    std::int64_t count = 0;
    while (count < max_cities && lines.next_filled()) {
        ++count;
    }
    return reduced_size(std::max<std::int64_t>(count, 1), false, false, options, is_3d);
}

} // namespace kdtour
