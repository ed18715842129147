#include "jobs/values.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace kdtour {
namespace {

[[noreturn]] void refuse(std::string_view text, const std::string& expected) {
    throw UsageError("expected " + expected + ", not " + excerpt(text));
}

std::optional<double> finite(std::string_view text) {
    const std::optional<double> value = parse_real(trimmed(text));
    return value && std::isfinite(*value) ? value : std::nullopt;
}

/// pandas writes 1 as 1.0 in a column that has a blank.
std::string_view without_zero_decimals(std::string_view text) {
    const std::size_t last = text.find_last_not_of('0');
    const bool has_them = last > 0 && last < text.size() - 1 && text[last] == '.';
    return has_them ? text.substr(0, last) : text;
}

std::optional<double> seconds_in(std::string_view unit) {
    constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
        {{"ms", 1e-3}, {"s", 1}, {"sec", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 86400}});
    const auto* found = std::ranges::find(units, unit, [](const auto& u) { return u.first; });
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

/// The sum of parts such as "1h" and "30m".
std::optional<double> seconds_with_units(std::string_view text) {
    double seconds = 0;
    do {
        const auto* unit = std::ranges::find_if(text, is_letter);
        const auto* end = std::find_if_not(unit, text.end(), is_letter);
        const std::optional<double> count = finite({text.begin(), unit});
        const std::optional<double> size = seconds_in({unit, end});
        if (!count || !size || *count < 0) {
            return std::nullopt;
        }
        seconds += *count * *size;
        text = {end, text.end()};
    } while (!text.empty());
    return seconds;
}

} // namespace

std::int64_t whole_value(std::string_view text, std::int64_t low, std::int64_t high) {
    std::optional<std::int64_t> value = parse_integer(trimmed(text));
    if (const auto real = finite(text);
        !value && real && *real == std::trunc(*real) && std::abs(*real) < 0x1p53) {
        value = static_cast<std::int64_t>(*real);
    }
    if (!value || *value < low || *value > high) {
        refuse(text, "a whole number from " + std::to_string(low) + " to " + std::to_string(high));
    }
    return *value;
}

std::uint64_t seed_value(std::string_view text) {
    text = without_zero_decimals(trimmed(text));
    std::uint64_t seed = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), seed);
    if (error != std::errc{} || end != text.end()) {
        refuse(text, "a whole number from 0 to 18446744073709551615");
    }
    return seed;
}

std::optional<Length> parse_length(std::string_view text) {
    if (const auto whole = parse_integer(trimmed(text))) {
        return static_cast<Length>(*whole);
    }
    return finite(text);
}

Length length_value(std::string_view text) {
    if (const std::optional<Length> length = parse_length(text)) {
        return *length;
    }
    refuse(text, "a number");
}

double percent_value(std::string_view text) {
    text = trimmed(text);
    const auto value = finite(text.ends_with('%') ? text.substr(0, text.size() - 1) : text);
    if (!value || *value < 0) {
        refuse(text, "a percentage of 0 or more");
    }
    return *value;
}

double seconds_value(std::string_view text) {
    std::optional<double> seconds = finite(text);
    if (!seconds) {
        seconds = seconds_with_units(lower_case(trimmed(text)));
    }
    if (!seconds || *seconds < 0 || !std::isfinite(*seconds)) {
        refuse(text, "a time such as 90, 1.5s, 20m or 8h");
    }
    return *seconds;
}

bool switch_value(std::string_view text) {
    const std::string word = lower_case(without_zero_decimals(trimmed(text)));
    if (word == "true" || word == "yes" || word == "on" || word == "1") {
        return true;
    }
    if (word != "false" && word != "no" && word != "off" && word != "0") {
        refuse(text, "true or false");
    }
    return false;
}

} // namespace kdtour
