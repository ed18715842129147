#include "io/write/route_file.hpp"

#include "engine/model/route.hpp"
#include "io/error.hpp"

#include "io/read/table/sample.hpp"
#include "io/source/rows.hpp"
#include "io/text/text.hpp"
#include "io/write/csv.hpp"

#include <algorithm>
#include <filesystem>
#include <fmt/format.h>

namespace kdtour {
namespace {

struct ForeignFormat {
    std::string_view endings;
    std::string_view advice;
};

constexpr auto foreign_formats = std::to_array<ForeignFormat>({
    {".svg .png .jpg .jpeg .gif .pdf .eps .dxf", "for a picture, give the tour to kdtour plot"},
    {".html .htm", "for a page, use kdtour batch and kdtour report"},
    {".json .jsonl .ndjson .yaml .yml", "use --json for the record, or .geojson for the route"},
    {".geojson .geojsonl .kml .kmz .gpx .shp .gpkg .wkt .xml", "for a map, use .geojson"},
    {".csv .tsv .xlsx .xls .ods .parquet .npy .npz .pkl .mat .h5", "for a table, use .csv or .tsv"},
    {".gz .zip .bz2 .xz .zst", "it is not packed, so use -o - and a pipe"},
    {".sol .cyc", "Concorde's form is read but not written, so use .tour"},
});

/// Appends a row as it was written, unless it holds a formula or needs another separator.
void append_row(std::string& table, std::string_view row, RowSplitter& splitter,
                const TableRows& rows, char to, bool is_header = false) {
    const char from = rows.separator;
    std::string_view rest = row;
    for (std::size_t end = 0; end != std::string_view::npos; rest.remove_prefix(end + 1)) {
        end = rest.find('\n');
        splitter.feed(rest.substr(0, end));
    }
    std::vector<std::string_view>& cells = splitter.cells();
    if (from == to && std::ranges::none_of(cells, is_formula)) {
        table.append(row).push_back('\n');
        return;
    }
    std::string joined;
    if (from == ' ') {
        if (is_header && !cells.empty() && cells[0] == "#") {
            cells.erase(cells.begin());
        }
        if (cells.size() != rows.width) {
            join_words(cells, joined);
        }
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
        table.append(i > 0 ? 1 : 0, to).append(csv_cell(cells[i], to));
    }
    table.push_back('\n');
}

std::string own_rows(const TableRows& rows, std::span<const City> route, char separator) {
    // Semicolons are what CSV means wherever numbers have decimal commas.
    const char to = separator == ',' && rows.separator == ';' ? ';' : separator;
    RowSplitter splitter(rows.separator);
    std::string table;
    if (!rows.header.empty()) {
        append_row(table, rows.header, splitter, rows, to, true);
    }
    for (const City city : route) {
        append_row(table, rows.rows[city], splitter, rows, to);
    }
    return table;
}

std::string made_rows(const LoadedProblem& input, std::span<const City> route, char separator) {
    const Space& space = input.reduction.instance.space;
    const int axes = !space.has_points() ? 0 : space.is_3d() ? 3 : 2;
    std::string table = input.labels.empty() ? "id" : "id,name";
    table += axes == 0              ? "\n"
             : axes == 3            ? ",x,y,z\n"
             : space.is_spherical() ? ",latitude,longitude\n"
                                    : ",x,y\n";
    std::ranges::replace(table, ',', separator);
    for (const City city : route) {
        table += std::to_string(input.ids[city]);
        if (!input.labels.empty()) {
            table += separator + csv_cell(input.labels[city], separator);
        }
        for (int axis = 0; axis < axes; ++axis) {
            table +=
                fmt::format("{}{}", separator, map_coordinates_of(input.reduction, city)[axis]);
        }
        table += '\n';
    }
    return table;
}

} // namespace

RouteFormat route_format(std::string_view path) {
    const std::string name = lower_case(path);
    return name.ends_with(".csv")       ? RouteFormat::csv
           : name.ends_with(".tsv")     ? RouteFormat::tsv
           : name.ends_with(".geojson") ? RouteFormat::geojson
                                        : RouteFormat::tour;
}

std::optional<std::string> foreign_ending(std::string_view path) {
    const std::string ending = lower_case(std::filesystem::path(path).extension().string());
    const bool is_foreign =
        !ending.empty() && std::ranges::any_of(foreign_formats, [&](const ForeignFormat& format) {
            return is_among(ending, format.endings);
        });
    return is_foreign ? std::optional(ending) : std::nullopt;
}

std::optional<std::string> ending_warning(std::string_view path) {
    const std::optional<std::string> ending = foreign_ending(path);
    if (!ending || route_format(path) != RouteFormat::tour) {
        return std::nullopt;
    }
    const auto* format = std::ranges::find_if(
        foreign_formats, [&](const ForeignFormat& row) { return is_among(*ending, row.endings); });
    return located(path, 0,
                   fmt::format("this will be a TSPLIB tour, although its name ends in {}; {}",
                               *ending, format->advice));
}

std::optional<std::string> format_fault(RouteFormat format, const LoadedProblem& input) {
    if (format == RouteFormat::geojson && !input.reduction.instance.space.has_points() &&
        input.display.empty()) {
        return "a line for a map needs coordinates, and this instance has only costs";
    }
    return std::nullopt;
}

std::string tour_text(const LoadedProblem& input, std::span<const City> route, Length length) {
    std::string text = fmt::format(
        "NAME : {}.tour\nCOMMENT : Length = {}{}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n",
        printable(input.name), length_text(length), input.reduction.ends.open ? " (open path)" : "",
        route.size());
    for (const City city : route) {
        const fmt::format_int id(input.ids[city]);
        text.append(id.data(), id.size()).push_back('\n');
    }
    text += "-1\nEOF\n";
    return text;
}

std::string route_text(RouteFormat format, const LoadedProblem& input, std::span<const City> route,
                       Length length) {
    if (is_table(format)) {
        const char separator = format == RouteFormat::csv ? ',' : '\t';
        return input.table.rows.empty() ? made_rows(input, route, separator)
                                        : own_rows(input.table, route, separator);
    }
    return format == RouteFormat::geojson ? geojson_text(input, route, length)
                                          : tour_text(input, route, length);
}

} // namespace kdtour
