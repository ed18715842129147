#include "io/read/table/columns.hpp"

#include "io/read/table/table.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

// The table is spelled out for the one reader of tables, a few rows at a time.

namespace kdtour {
namespace {

void append_quoted(std::string& line, std::string_view text) {
    line += '"';
    for (const char c : text) {
        line.append(c == '"' ? 2 : 1, c);
    }
    line += '"';
}

void append_cell(std::string& line, const Column& column, std::size_t row, bool decimal_comma) {
    if (column.numbers.empty()) {
        append_quoted(line, column.texts[row]);
    } else if (!std::isnan(column.numbers[row])) {
        std::string number = fmt::to_string(column.numbers[row]);
        std::ranges::replace(number, '.', decimal_comma ? ',' : '.');
        decimal_comma ? append_quoted(line, number) : void(line += number);
    }
}

bool has_fractions(const Column& column) {
    return std::ranges::any_of(column.numbers, [](double x) { return x > std::floor(x); });
}

} // namespace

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
            line == 0
                ? append_quoted(text, columns[i].name)
                : append_cell(text, columns[i], line - 1, options.decimal == DecimalMark::comma);
            text += i + 1 < columns.size() ? ',' : '\n';
        }
        ++line;
    };
    ByteReader bytes(name, stop, append_line);
    LineReader lines(bytes, "UTF-8");
    return read_table(lines, options);
}

} // namespace kdtour
