#include "io/read/tsplib/header.hpp"

#include "engine/options.hpp"
#include "io/costs.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace kdtour {
namespace {

constexpr auto exact_metric_names = std::to_array<Named<Metric>>({
    {"EXACT_2D", Metric::euc_2d},
    {"EXACT_3D", Metric::euc_3d},
});

constexpr auto layout_names = std::to_array<Named<MatrixLayout>>({
    {"FULL_MATRIX", {true, true, true}},
    {"UPPER_ROW", {false, false, true}},
    {"LOWER_ROW", {true, false, false}},
    {"UPPER_DIAG_ROW", {false, true, true}},
    {"LOWER_DIAG_ROW", {true, true, false}},
    {"UPPER_COL", {true, false, false}},
    {"LOWER_COL", {false, false, true}},
    {"UPPER_DIAG_COL", {true, true, false}},
    {"LOWER_DIAG_COL", {false, true, true}},
});

constexpr auto edge_format_names = std::to_array<Named<EdgeFormat>>({
    {"EDGE_LIST", EdgeFormat::edges},
    {"ADJ_LIST", EdgeFormat::adjacency},
});

/// A keyword of TSPLIB's dialects that poses another problem, unless it has its harmless value.
struct ForeignKeyword {
    std::string_view part; ///< of the keyword
    double harmless;
    std::string_view problem;
};

constexpr auto foreign_keywords = std::to_array<ForeignKeyword>({
    {"SALESM", 1, "several salesmen"},
    {"VEHICLES", 1, "several vehicles"},
    {"TRUCKS", 1, "several vehicles"},
    {"DEPOTS", 1, "several depots"},
    {"SETS", 0, "sets of cities"},
    {"GROUPS", 0, "groups of cities"},
    {"DISTANCE", 0, "limits on a route's length"},
    {"SERVICE_TIME", 0, "service times"},
    {"RISK_THRESHOLD", 0, "limits on a route's risk"},
});

void refuse_other_problem(const KeywordLine& line, const LineReader& lines) {
    // A keyword may have spaces in it, as in "NUMBER OF VEHICLES: 3".
    const bool is_spaced = line.key == "NUMBER" || line.key == "NO";
    const std::size_t colon = is_spaced ? line.value.find(':') + 1 : 0;
    const std::string key =
        colon == 0 ? line.key
                   : line.key + " " + upper_case(trimmed(line.value.substr(0, colon - 1)));
    std::string_view rest = line.value.substr(colon);
    const std::string_view word = take_word(rest);
    for (const auto& [part, harmless, problem] : foreign_keywords) {
        const bool fits = harmless == 0 ? key == part || key == "GTSP_" + std::string(part)
                                        : key.find(part) != std::string::npos;
        if (fits && parse_real(word) > harmless) {
            lines.fail(fmt::format("{} is {}, but {} are not solved here, only TSP and ATSP",
                                   excerpt(key), excerpt(word), problem));
        }
    }
}

bool is_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

/// The first word of a value, in capitals, without quotes or a remark after it.
std::string first_word(std::string_view value) {
    value.remove_prefix(value.starts_with('"') ? 1 : 0);
    return upper_case({value.begin(), std::ranges::find_if_not(value, is_word_character)});
}

template <class Value>
void set_once(std::optional<Value>& field, Value value, const KeywordLine& line,
              const LineReader& lines) {
    if (field && *field != value) {
        lines.fail(line.key + " is given twice, with different values");
    }
    field = value;
}

template <class Value, std::size_t Count>
Value look_up(const std::array<Named<Value>, Count>& names, const KeywordLine& line,
              const LineReader& lines) {
    if (const std::optional<Value> value = value_of(names, first_word(line.value))) {
        return *value;
    }
    std::string known;
    for (const Named<Value>& named : names) {
        known.append(known.empty() ? "" : ", ").append(named.name);
    }
    lines.fail(fmt::format("{} {} is not one of {}", line.key, excerpt(line.value), known));
}

std::int64_t read_dimension(std::string_view value, const LineReader& lines) {
    const std::string_view word = take_word(value);
    const double count = parse_real(word).value_or(0);
    if (count > max_cities) {
        lines.fail(fmt::format("DIMENSION {} is more than the limit of {} cities", excerpt(word),
                               max_cities));
    }
    if (!(count >= 1) || count != static_cast<double>(static_cast<std::int64_t>(count))) {
        lines.fail("DIMENSION must be a whole number of 1 or more, not " + excerpt(word));
    }
    return static_cast<std::int64_t>(count);
}

} // namespace

KeywordLine split_keyword(std::string_view line) {
    if (line.empty() || !is_letter(line[0])) {
        return {{}, line};
    }
    const auto* end = std::ranges::find_if_not(line, is_word_character);
    std::string_view value = trimmed({end, line.end()});
    if (value.starts_with(':') || value.starts_with('=')) {
        value = trimmed(value.substr(1));
    }
    return {upper_case({line.begin(), end}), value};
}

void TsplibHeader::read(const KeywordLine& line, const LineReader& lines) {
    if (line.key == "NAME") {
        name = line.value;
    } else if (line.key == "TYPE") {
        const std::string type = first_word(line.value);
        if (type == "TOUR") {
            lines.fail("this is a tour, not an instance");
        }
        if (type != "TSP" && type != "ATSP" && type != "STSP" && type != "HCP") {
            lines.fail(
                fmt::format("problems of TYPE {} are not solved here, only TSP, ATSP and HCP",
                            excerpt(line.value)));
        }
        directed = type == "ATSP";
        seeks_cycle = type == "HCP";
    } else if (line.key == "EDGE_DATA_FORMAT") {
        set_once(edge_format, look_up(edge_format_names, line, lines), line, lines);
    } else if (line.key == "DIMENSION") {
        set_once(dimension, read_dimension(line.value, lines), line, lines);
    } else if (line.key == "EDGE_WEIGHT_TYPE") {
        const std::string word = first_word(line.value);
        const std::optional<Metric> exact = value_of(exact_metric_names, word);
        set_once(metric, exact ? *exact : look_up(tsplib_metric_names, line, lines), line, lines);
        set_once(metric_name, word, line, lines);
    } else if (line.key == "EDGE_WEIGHT_FORMAT" && first_word(line.value) != "FUNCTION") {
        set_once(layout, look_up(layout_names, line, lines), line, lines);
    } else if (std::string_view rest = line.value; line.key == "SCALE") {
        scale_line = parse_real(take_word(rest)).value_or(1) != 1 ? lines.number() : 0;
    } else {
        refuse_other_problem(line, lines);
    }
    if (metric == Metric::matrix && layout) {
        check_matrix_size(lines.file(), lines.number());
    }
}

void TsplibHeader::check_matrix_size(const std::string& file, std::int64_t line) const {
    if (dimension > max_matrix_cities) {
        throw InputError(
            file, line,
            fmt::format("DIMENSION {} is more than the limit of {} cities for a matrix",
                        dimension.value_or(0), max_matrix_cities));
    }
}

bool looks_like_tsplib(LineReader& lines) {
    std::string storage;
    bool has_keywords = false;
    bool has_rows = false;
    for (const std::string& text : lines.sample()) {
        const KeywordLine line = split_keyword(trimmed(plain_spelling(text, storage)));
        const std::string type = line.key == "TYPE" ? first_word(line.value) : "";
        if (line.key == "NODE_COORD_SECTION" || line.key == "TOUR_SECTION" ||
            line.key.starts_with("EDGE_WEIGHT_") || line.key.starts_with("EDGE_DATA_") ||
            is_among(type, "TSP ATSP HCP SOP CVRP")) {
            return true;
        }
        // These also occur in the titles of tables, so they count only if nothing else does.
        const bool is_keyword = line.key == "NAME" || line.key == "TYPE" || line.key == "COMMENT" ||
                                line.key == "DIMENSION" || line.key == "CAPACITY";
        has_keywords = has_keywords || is_keyword || line.is_section();
        if (line.is_section()) {
            break;
        }
        has_rows = has_rows || line.value.find_first_of(",;") == 0 ||
                   !(is_keyword || line.value.empty() || line.value.starts_with("# "));
    }
    return has_keywords && !has_rows;
}

} // namespace kdtour
