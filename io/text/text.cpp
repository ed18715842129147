#include "io/text/text.hpp"

#include <algorithm>
#include <charconv>
#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <utf8proc.h>

namespace kdtour {
namespace {

/// `from_chars` takes no plus sign.
std::string_view without_plus(std::string_view text) {
    return text.size() > 1 && text[0] == '+' && text[1] != '-' ? text.substr(1) : text;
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

/// The ASCII character that `code` stands for, or 0.
char plain_form(std::int32_t code) {
    constexpr std::int32_t full_width_offset = 0xfee0;
    if (utf8proc_category(code) == UTF8PROC_CATEGORY_ZS) {
        return ' ';
    }
    if (code == 0x2212 || (code >= 0x2010 && code <= 0x2014)) {
        return '-';
    }
    if (code == 0x2018 || code == 0x2019 || code == 0x2032 || code == 0x2bc || code == 0x66c) {
        return '\'';
    }
    if (code == 0x201c || code == 0x201d || code == 0x2033) {
        return '"';
    }
    return code >= 0xff01 && code <= 0xff5e ? static_cast<char>(code - full_width_offset) : '\0';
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
    text = without_plus(text);
    double value = 0; // out of range, it becomes 0 or infinite
    const auto [end, error] = fast_float::from_chars(text.begin(), text.end(), value);
    return error != std::errc::invalid_argument && end == text.end() ? std::optional(value)
                                                                     : std::nullopt;
}

bool Character::is_control() const {
    return code >= 0 && (code == '\n' || code == '\r' ||
                         utf8proc_get_property(code)->boundclass == UTF8PROC_BOUNDCLASS_CONTROL);
}

Character take_character(std::string_view& text) {
    std::int32_t code = -1;
    const auto length = utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(text.data()),
                                         std::ssize(text), &code);
    const std::string_view bytes = text.substr(0, std::max<std::ptrdiff_t>(length, 1));
    text.remove_prefix(bytes.size());
    return {bytes, length > 0 ? code : -1};
}

bool is_ascii(std::string_view text) {
    unsigned char bits = 0;
    for (const char c : text) {
        bits |= static_cast<unsigned char>(c);
    }
    return bits < 0x80;
}

std::string_view plain_spelling(std::string_view text, std::string& storage) {
    if (is_ascii(text)) {
        return text;
    }
    storage.clear();
    while (!text.empty()) {
        const Character character = take_character(text);
        if (const char plain = plain_form(character.code)) {
            storage += plain;
        } else if (!character.is_control() ||
                   utf8proc_category(character.code) != UTF8PROC_CATEGORY_CF) {
            storage += character.bytes;
        }
    }
    return storage;
}

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const Character character = take_character(text);
        if (character.code >= 0 && !character.is_control()) {
            safe += character.bytes;
        } else if (character.bytes.size() > 1) {
            safe += fmt::format("\\u{:04x}", character.code);
        } else {
            safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(character.bytes[0]));
        }
    }
    return safe;
}

bool is_among(std::string_view word, std::string_view list) {
    for (std::size_t at = 0; !word.empty() && (at = list.find(word, at)) != std::string_view::npos;
         ++at) {
        if (std::string_view rest = list.substr(at);
            (at == 0 || list[at - 1] == ' ') && take_word(rest) == word) {
            return true;
        }
    }
    return false;
}

std::string counted(std::int64_t count, std::string_view one, std::string_view many) {
    return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::string_view rest = text;
    while (!rest.empty() && text.size() - rest.size() < longest) {
        take_character(rest);
    }
    return "'" + printable(text.substr(0, text.size() - rest.size())) +
           (rest.empty() ? "'" : "...'");
}

} // namespace kdtour
