#include "io/read/table/numbers.hpp"

#include "io/costs.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace kdtour {
namespace {

/// Whether these are one to three digits, and then threes, each after the same mark. In India all
/// groups but the last are twos.
bool is_grouped(std::string_view whole, char decimal) {
    const std::size_t lead = std::ranges::find_if_not(whole, is_digit) - whole.begin();
    if (lead == 0 || lead > 3 || whole[0] == '0' || whole.size() < lead + 4) {
        return false;
    }
    const char mark = whole[lead];
    const auto holds_groups = [&](std::string_view text, std::size_t digits) {
        for (std::size_t i = 0; i < text.size(); ++i) {
            if (i % (digits + 1) == 0 ? text[i] != mark : !is_digit(text[i])) {
                return false;
            }
        }
        return text.size() % (digits + 1) == 0;
    };
    const std::string_view middle = whole.substr(lead, whole.size() - lead - 4);
    return mark != decimal && std::string_view(",. '").find(mark) != std::string_view::npos &&
           holds_groups(whole.substr(whole.size() - 4), 3) &&
           (holds_groups(middle, 3) || (mark == ',' && lead < 3 && holds_groups(middle, 2)));
}

bool has_mark(std::string_view cell) {
    return std::ranges::any_of(cell, [](char c) { return c == '.' || c == ','; });
}

/// Whether a number with a mark is one such as 1.234, which has a value under either.
bool is_ambiguous(std::string_view cell) {
    cell.remove_prefix(std::ranges::find_if(cell, is_digit) - cell.begin());
    return cell.size() <= 7 && is_grouped(cell, '\0');
}

/// Removes a hemisphere's letter from either end and returns it, or returns 0.
char take_hemisphere(std::string& text) {
    for (const std::size_t at : {text.size() - 1, std::size_t{0}}) {
        if (const char letter = text[at];
            std::string_view("NSEW").find(letter) != std::string_view::npos) {
            text.erase(at, 1);
            return letter;
        }
    }
    return 0;
}

} // namespace

std::string plain_number(std::string_view cell, DecimalMark mark) {
    std::string storage;
    std::string text(trimmed(plain_spelling(cell, storage)));
    const char decimal = mark == DecimalMark::point ? '.' : ',';
    const std::size_t begin = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    const std::size_t end = std::min(text.find(decimal), text.size());
    const std::string_view whole = std::string_view(text).substr(begin, end - begin);
    if (!std::ranges::all_of(whole, is_digit) && is_grouped(whole, decimal)) {
        const char group_mark = whole[whole.size() - 4]; // a copy, as the digits move over it
        const auto last = text.begin() + static_cast<std::ptrdiff_t>(end);
        text.erase(std::remove(text.begin(), last, group_mark), last);
    }
    if (mark == DecimalMark::comma) {
        if (text.find('.') != std::string::npos) {
            return "";
        }
        std::ranges::replace(text, ',', '.');
    }
    return text;
}

std::optional<double> parse_number(std::string_view cell, DecimalMark mark) {
    const std::optional<double> value =
        mark == DecimalMark::point ? parse_real(cell) : std::nullopt;
    return value ? value : parse_real(plain_number(cell, mark));
}

bool is_number(std::string_view cell) {
    return parse_number(cell, DecimalMark::point) || parse_number(cell, DecimalMark::comma);
}

std::optional<double> parse_degrees(std::string_view cell, GlobeAxis axis) {
    std::string storage;
    std::string text = upper_case(trimmed(plain_spelling(cell, storage)));
    if (text.empty()) {
        return std::nullopt;
    }
    const char hemisphere = take_hemisphere(text);
    bool has_sign = false;
    for (const std::string_view sign : {"°", "º"}) {
        if (const std::size_t at = text.find(sign); at != std::string::npos) {
            text.replace(at, sign.size(), " ");
            has_sign = true;
        }
    }
    const GlobeAxis named =
        hemisphere == 'N' || hemisphere == 'S' ? GlobeAxis::latitude : GlobeAxis::longitude;
    if (hemisphere == 0 ? !has_sign : axis != GlobeAxis::none && axis != named) {
        return std::nullopt;
    }
    std::ranges::replace(text, ',', '.');
    std::ranges::replace_if(
        text, [](char c) { return c == '\'' || c == '"' || c == ':'; }, ' ');
    std::string_view rest = text;
    const std::optional<double> degrees = parse_real(take_word(rest));
    if (!degrees || (hemisphere != 0 && std::signbit(*degrees))) {
        return std::nullopt;
    }
    double size = std::abs(*degrees);
    for (const double parts : {60, 3600}) {
        const std::string_view word = take_word(rest);
        const double part = word.empty() ? 0 : parse_real(word).value_or(-1);
        if (!(part >= 0 && part <= 60)) {
            return std::nullopt;
        }
        size += part / parts;
    }
    const bool negative = std::signbit(*degrees) || hemisphere == 'S' || hemisphere == 'W';
    return trimmed(rest).empty() ? std::optional(negative ? -size : size) : std::nullopt;
}

bool is_blank_cost(std::string_view cell) {
    constexpr std::size_t longest = 4;
    std::string storage;
    if (cell.size() > longest || (!cell.empty() && is_digit(cell[0]))) {
        return false;
    }
    const std::string word = lower_case(plain_spelling(cell, storage));
    return word.find_first_not_of("-x*") == std::string::npos || is_not_available(word);
}

void NumberReader::learn(std::string_view cell) {
    if (mark_) {
        return;
    }
    const std::optional<double> by_point = parse_number(cell, DecimalMark::point);
    const std::optional<double> by_comma = parse_number(cell, DecimalMark::comma);
    if (by_point.has_value() != by_comma.has_value()) {
        mark_ = by_point ? DecimalMark::point : DecimalMark::comma;
    }
    saw_whole_ = saw_whole_ || (by_point && by_point == by_comma);
}

/// For a cell such as 1.234, which only the table's habits can explain.
void NumberReader::settle(std::string_view cell, const RowReader& row) {
    const bool has_point = cell.find('.') != std::string_view::npos;
    if (has_point ? separator_ == ';' && saw_whole_ : separator_ != ';') {
        row.fail("the mark in " + excerpt(cell) +
                 " could be a decimal mark or group thousands; choose the decimal mark with " +
                 option("decimal") + " point or " + option("decimal") + " comma");
    }
    mark_ = has_point ? DecimalMark::point : DecimalMark::comma;
    // Three decimals throughout, between commas or spaces, are a program's output.
    if (saw_whole_ || separator_ == ';' || separator_ == '\t') {
        guessed_cell_ = cell;
        guessed_line_ = row.line();
    }
}

void NumberReader::warn_of_guess(ParsedProblem& parsed) const {
    if (guessed_line_ != 0) {
        parsed.warn(guessed_line_, "the mark in " + excerpt(guessed_cell_) +
                                       " is read as a decimal mark; if it groups thousands, give " +
                                       option("decimal") +
                                       (mark_ == DecimalMark::point ? " comma" : " point"));
    }
}

std::optional<std::int64_t> NumberReader::id_in(std::string_view cell) const {
    if (parse_integer(cell) || cell.empty() || !is_digit(cell[0])) {
        return parse_id(cell);
    }
    const bool by_comma = mark_ ? mark_ == DecimalMark::comma
                                : separator_ == ';' && cell.find('.') == std::string_view::npos;
    const auto value = parse_number(cell, by_comma ? DecimalMark::comma : DecimalMark::point);
    return value ? as_id(*value) : parse_id(cell);
}

std::optional<double> NumberReader::read_plain(std::string_view cell) const {
    if ((!mark_ || guessed_line_ != 0) && has_mark(cell) && !(mark_ && is_ambiguous(cell))) {
        return std::nullopt;
    }
    const std::optional<double> value = parse_number(cell, mark_.value_or(DecimalMark::point));
    return value_fault(value) == nullptr ? value : std::nullopt;
}

std::optional<double> NumberReader::value_in(std::string_view cell, const RowReader& row,
                                             GlobeAxis axis) {
    if (guessed_line_ != 0 && has_mark(cell) && !is_ambiguous(cell)) {
        guessed_line_ = 0;
    }
    if (!mark_ && has_mark(cell)) {
        learn(cell);
        if (!mark_ && is_number(cell)) {
            if (axis == GlobeAxis::none) {
                settle(cell, row);
            } else { // No angle has thousands.
                mark_ = parse_real(cell) ? DecimalMark::point : DecimalMark::comma;
            }
        }
    }
    const std::optional<double> value = parse_number(cell, mark_.value_or(DecimalMark::point));
    return !value && axis != GlobeAxis::none ? parse_degrees(cell, axis) : value;
}

double NumberReader::read(std::string_view cell, const RowReader& row, std::string_view what,
                          GlobeAxis axis) {
    const std::optional<double> value = value_in(cell, row, axis);
    if (const char* fault = value_fault(value)) {
        refuse(cell, row, what, !value, fault);
    }
    return value.value_or(0);
}

double NumberReader::read_cost(std::string_view cell, const RowReader& row) {
    const std::optional<double> value = value_in(cell, row, GlobeAxis::none);
    if (!value && is_forbidding_word(cell)) {
        return forbidden;
    }
    const std::optional<double> cost = value ? std::optional(as_cost(*value)) : std::nullopt;
    if (const char* fault = cost_fault(cost)) {
        refuse(cell, row, "the cost", !value, fault);
    }
    return cost.value_or(0);
}

void NumberReader::refuse(std::string_view cell, const RowReader& row, std::string_view what,
                          bool has_no_value, const char* fault) const {
    if (cell.empty()) {
        row.fail(fmt::format("{} is missing", what));
    }
    if (has_no_value && is_number(cell)) {
        row.fail(fmt::format("{} {} does not fit the table's decimal {} (see ", what, excerpt(cell),
                             name_of(decimal_mark_names, mark_.value_or(DecimalMark::point))) +
                 option("decimal") + ")");
    }
    row.fail(fmt::format("{} {} {}", what, excerpt(cell), fault));
}

} // namespace kdtour
