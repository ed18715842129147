#include "report/table.hpp"

#include "io/text/text.hpp"
#include "report/markup.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace kdtour::report {
namespace {

/// fmt knows which characters are wide, but tells only by padding.
std::size_t columns_taken(const std::string& text) {
    if (is_ascii(text)) {
        return text.size();
    }
    const std::size_t ample = 2 * text.size();
    return ample - (fmt::formatted_size("{:{}}", text, ample) - text.size());
}

std::string cell_html(const Cell& cell, const Column& column) {
    std::string content = escaped(cell.text);
    if (cell.emphasis != Emphasis::none) {
        content =
            fmt::format("<{0}>{1}</{0}>", cell.emphasis == Emphasis::best ? 'b' : 'i', content);
    }
    return fmt::format("<td{}{}>{}</td>", column.is_text ? R"( class="text")" : "",
                       cell.hint.empty() ? "" : fmt::format(R"( title="{}")", escaped(cell.hint)),
                       content);
}

} // namespace

Cell number_cell(std::optional<double> value, int decimals) {
    return {value ? fmt::format("{:.{}f}", *value, decimals) : ""};
}

Cell length_cell(std::optional<Length> length) {
    return {length ? length_text(*length) : ""};
}

Cell mean_cell(std::optional<Length> mean, std::optional<Length> like) {
    const std::string model = length_cell(like).text;
    const std::size_t point = model.find('.');
    const std::size_t decimals = point == std::string::npos ? 1 : model.size() - point - 1;
    return {mean ? fmt::format("{:.{}f}", *mean, decimals) : ""};
}

Cell seconds_cell(std::optional<double> seconds) {
    int decimals = 1;
    for (double least = 10; seconds && *seconds < least && decimals < 6; least /= 10) {
        ++decimals;
    }
    return number_cell(seconds, decimals);
}

void Table::drop_empty_columns(std::initializer_list<std::string_view> titles) {
    for (auto column = std::ssize(columns); column-- > 0 && !rows.empty();) {
        const bool may_go =
            titles.size() == 0 || std::ranges::count(titles, columns[column].title) > 0;
        if (may_go &&
            std::ranges::all_of(rows, [&](const auto& row) { return row[column].text.empty(); })) {
            columns.erase(columns.begin() + column);
            for (std::vector<Cell>& row : rows) {
                row.erase(row.begin() + column);
            }
        }
    }
}

std::string Table::text() const {
    std::vector<std::string> cells;
    cells.reserve(columns.size() * (rows.size() + 1));
    std::vector<std::size_t> widths(columns.size());
    for (std::size_t line = 0; line <= rows.size(); ++line) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            cells.push_back(
                printable(line == 0 ? columns[column].title : rows[line - 1][column].text));
            widths[column] = std::max(widths[column], columns_taken(cells.back()));
        }
    }
    std::string all;
    for (auto cell = cells.begin(); cell != cells.end();) {
        for (std::size_t column = 0; column < columns.size(); ++column, ++cell) {
            const std::size_t padding = widths[column] - columns_taken(*cell);
            const std::size_t before = columns[column].is_text ? 0 : padding;
            all.append(before, ' ').append(*cell).append(padding - before + 2, ' ');
        }
        all.erase(all.find_last_not_of(' ') + 1) += '\n';
    }
    return all;
}

std::string Table::html() const {
    constexpr std::size_t most_roomy_columns = 14;
    std::string out = fmt::format(R"(<div class="scroll{}"><table><thead>)",
                                  columns.size() > most_roomy_columns ? " crowded" : "");
    if (!top_row.empty()) {
        out += fmt::format(R"(<tr class="top">{}</tr>)", top_row);
    }
    out += "<tr>";
    for (const Column& column : columns) {
        out += fmt::format("<th{}><button>{}</button></th>",
                           column.is_text ? R"( class="text")" : "", escaped(column.title));
    }
    out += "</tr></thead><tbody>\n";
    for (const std::vector<Cell>& row : rows) {
        out += "<tr>";
        for (std::size_t column = 0; column < columns.size(); ++column) {
            out += cell_html(row[column], columns[column]);
        }
        out += "</tr>\n";
    }
    return out + "</tbody></table></div>\n";
}

} // namespace kdtour::report
