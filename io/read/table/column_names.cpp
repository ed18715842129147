#include "io/read/table/column_names.hpp"

#include "io/parsed_problem.hpp"

#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <map>

namespace kdtour {
namespace {

constexpr std::size_t longest_name = 60;

constexpr std::string_view units = "m km cm mm um µm nm in inch mil ft px deg degree degrees dd °";
constexpr std::string_view fillers = "coord coords coordinate pos position decimal wgs gps";

std::string_view words_for(ColumnRole role) {
    switch (role) {
    case ColumnRole::x:
        return "x xcoord coordx posx xpos easting rechtswert";
    case ColumnRole::y:
        return "y ycoord coordy posy ypos northing hochwert";
    case ColumnRole::z:
        return "z zcoord coordz posz zpos";
    case ColumnRole::latitude:
        return "lat latitude latitud latitudine lattitude breite breitengrad широта 緯度 纬度";
    case ColumnRole::longitude:
        return "lon lng long longitude longitud longitudine longtitude laenge "
               "laengengrad долгота 経度 经度";
    case ColumnRole::right_ascension:
        return "ra raj radeg raicrs ascension";
    case ColumnRole::declination:
        return "dec de decl dej decj dedeg decdeg deicrs declination";
    case ColumnRole::id:
        return "id no nr number index idx node #";
    default:
        return "name label title";
    }
}

/// One letter is too little to tell a code page by, so the "ä" of "Länge" may come out as any
/// other.
bool is_german_longitude(std::string_view word) {
    return word.starts_with('l') && word.size() > 3 && !is_ascii(word.substr(1, 1)) &&
           is_among(word.substr(3), "nge ngengrad");
}

/// The name without the first of `parts` that it holds, or nothing if it holds none.
std::optional<std::string> without_part(std::string_view name, std::string_view parts) {
    std::string rest = lower_case(name.substr(0, longest_name));
    for (auto part = take_word(parts); !part.empty(); part = take_word(parts)) {
        if (const std::size_t at = rest.rfind(part); at != std::string::npos) {
            return rest.replace(at, part.size(), "*");
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<std::string> words_of(std::string_view name) {
    std::string storage;
    std::vector<std::string> words;
    char last = ' ';
    const auto is_in_word = [](char c) { return is_letter(c) || c == '#' || !is_ascii({&c, 1}); };
    for (const char c : plain_spelling(name.substr(0, longest_name), storage)) {
        if (is_in_word(c)) {
            const bool is_hump = last >= 'a' && last <= 'z' && c >= 'A' && c <= 'Z';
            (is_hump || !is_in_word(last) ? words.emplace_back() : words.back()) +=
                lower_case({&c, 1});
        }
        last = c;
    }
    return words;
}

std::vector<std::size_t> columns_named(std::span<const std::string> header, ColumnRole role) {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> partial;
    for (std::size_t column = 0; column < header.size(); ++column) {

        bool fits = false;
        bool says_more = false;
        for (const std::string& word : words_of(header[column])) {
            const bool is_role = is_among(word, words_for(role)) ||
                                 (role == ColumnRole::longitude && is_german_longitude(word));
            fits = fits || is_role;
            says_more = says_more || !(is_role || is_among(word, units) || is_among(word, fillers));
        }
        if (fits) {
            (says_more ? partial : exact).push_back(column);
        }
    }
    return exact.empty() ? partial : exact;
}

std::vector<std::size_t> globe_columns_within(std::span<const std::string> header) {
    std::map<std::string, std::size_t> longitudes;
    for (std::size_t column = 0; column < header.size(); ++column) {
        if (const auto rest = without_part(header[column], "longitude longitud long lon lng")) {
            longitudes.emplace(*rest, column);
        }
    }
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < header.size() && !longitudes.empty(); ++column) {
        const auto rest = without_part(header[column], "latitude latitud lat");
        const auto other = rest ? longitudes.find(*rest) : longitudes.end();
        // A column such as GPSLatitudeRef holds only the hemisphere.
        if (other != longitudes.end() && !other->first.ends_with("ref")) {
            found.insert(found.end(), {column, other->second});
        }
    }
    return found;
}

std::optional<std::size_t> column_called(std::span<const std::string> header,
                                         std::string_view name) {
    auto found = std::ranges::find(header, name);
    if (found == header.end()) {
        found = std::ranges::find(header, lower_case(name), lower_case);
    }
    return found == header.end() ? std::nullopt : std::optional(found - header.begin());
}

std::optional<std::size_t> column_meant(std::span<const std::string> header, std::size_t width,
                                        std::string_view name) {
    const std::int64_t number = parse_id(name).value_or(0);
    return number > 0 && static_cast<std::size_t>(number) <= width ? number - 1
                                                                   : column_called(header, name);
}

std::string describe_columns(std::span<const std::string> header,
                             std::span<const std::size_t> columns) {
    constexpr std::size_t most = 6;
    std::vector<std::string> names;
    for (const std::size_t column : columns.first(std::min(most, columns.size()))) {
        const bool has_name = column < header.size() && !header[column].empty();
        names.push_back(has_name ? excerpt(header[column]) : std::to_string(column + 1));
    }
    return fmt::format("{}{}", fmt::join(names, ", "), columns.size() > most ? " and more" : "");
}

std::string unit_named(std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    const std::string last = words.size() > 1 ? words.back() : "";
    return is_among(last, "m km cm mm um µm nm inch mil ft px") ? last : "";
}

bool is_unit(std::string_view cell) {
    const std::vector<std::string> words = words_of(cell);
    return std::ranges::none_of(cell, is_digit) && words.size() == 1 && is_among(words[0], units);
}

bool is_total(std::string_view cell) {
    constexpr auto names = std::to_array<std::string_view>(
        {"total", "totals", "grand total", "sum", "summe", "gesamt", "average"});
    cell.remove_suffix(cell.ends_with(':') ? 1 : 0);
    return std::ranges::any_of(names, [&](std::string_view name) {
        return std::ranges::equal(name, cell,
                                  [](char a, char b) { return a == b || a == b - 'A' + 'a'; });
    });
}

} // namespace kdtour
