#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <fmt/format.h>
#include <limits>

namespace kdtour {
namespace {

/// `from_chars` takes no plus sign.
std::string_view without_plus(std::string_view text) {
    return text.size() > 1 && text[0] == '+' && text[1] != '-' ? text.substr(1) : text;
}

/// Whether a number that is out of a double's range is too small, rather than too large.
bool underflows(std::string_view number) {
    const std::size_t mark = std::min(number.find_first_of("eE"), number.size());
    const std::string_view digits = number.substr(0, mark);
    const std::string_view power = number.substr(std::min(mark + 1, number.size()));
    const std::optional<std::int64_t> exponent = power.empty() ? 0 : parse_integer(power);
    if (!exponent) {
        return power.starts_with('-');
    }
    const auto point = static_cast<std::int64_t>(std::min(digits.find('.'), digits.size()));
    return *exponent < static_cast<std::int64_t>(digits.find_first_of("123456789")) - point;
}

/// The usual number: up to 15 digits, and perhaps a point. A double holds both the digits and their
/// power of ten exactly, so one division rounds as `from_chars` does, and sooner.
std::optional<double> parse_short_decimal(std::string_view text) {
    static constexpr std::array powers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    const bool is_negative = text.starts_with('-');
    text.remove_prefix(is_negative ? 1 : 0);
    if (text.empty() || text.size() > powers.size() || !is_digit(text[0])) {
        return std::nullopt;
    }
    std::int64_t digits = 0;
    std::size_t point = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (is_digit(text[i])) {
            digits = 10 * digits + (text[i] - '0');
        } else if (text[i] == '.' && point == 0) {
            point = i;
        } else {
            return std::nullopt;
        }
    }
    const auto whole = static_cast<double>(digits);
    const double size = point == 0 ? whole : whole / powers[text.size() - 1 - point];
    return is_negative ? -size : size;
}

std::string with_case(std::string_view text, char from, char to) {
    std::string changed(text);
    for (char& c : changed) {
        if (c >= from && c < from + 26) {
            c = static_cast<char>(c - from + to);
        }
    }
    return changed;
}

/// Controls, line separators, and the marks that change the direction of the text after them.
bool acts_on_display(char32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0x61c || code == 0x200e ||
           code == 0x200f || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x206f);
}

} // namespace

std::string lower_case(std::string_view text) {
    return with_case(text, 'A', 'a');
}

std::string upper_case(std::string_view text) {
    return with_case(text, 'a', 'A');
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
    text = without_plus(text);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc{} && end == text.end() ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_real(std::string_view text) {
    if (const std::optional<double> value = parse_short_decimal(text)) {
        return *value;
    }
    text = without_plus(text);
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error == std::errc::invalid_argument || end != text.end()) {
        return std::nullopt;
    }
    if (error == std::errc::result_out_of_range && !underflows(text)) {
        return (text[0] == '-' ? -1 : 1) * std::numeric_limits<double>::infinity();
    }
    return value;
}

std::size_t utf8_length(std::string_view text) {
    if (text.empty()) {
        return 0;
    }
    const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    const unsigned lead = byte(0);
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || text.size() < length) {
        return 0;
    }
    // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
    unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (std::size_t i = 1; i < length; ++i, low = 0x80, high = 0xbf) {
        if (byte(i) < low || byte(i) > high) {
            return 0;
        }
    }
    return length;
}

char32_t code_point(std::string_view character) {
    const unsigned lead = static_cast<unsigned char>(character[0]);
    char32_t code = character.size() == 1 ? lead : lead & (0xffU >> character.size());
    for (const char c : character.substr(1)) {
        code = (code << 6U) | (static_cast<unsigned char>(c) & 0x3fU);
    }
    return code;
}

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::size_t length = utf8_length(text);
        const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
        const std::uint32_t code = code_point(character);
        if (length > 0 && !acts_on_display(code)) {
            safe += character;
        } else {
            safe += length > 1 ? fmt::format("\\u{:04x}", code) : fmt::format("\\x{:02x}", code);
        }
        text.remove_prefix(character.size());
    }
    return safe;
}

std::string counted(std::int64_t count, std::string_view one, std::string_view many) {
    return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::size_t end = 0;
    while (end < std::min(text.size(), longest)) {
        end += std::max<std::size_t>(1, utf8_length(text.substr(end)));
    }
    return "'" + printable(text.substr(0, end)) + (end < text.size() ? "...'" : "'");
}

} // namespace kdtour
