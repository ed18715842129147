#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace kdtour {

[[nodiscard]] constexpr bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

[[nodiscard]] constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

[[nodiscard]] constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

[[nodiscard]] constexpr std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_space(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_space(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

/// Removes the first word from `text` and returns it. Empty once the words have run out.
constexpr std::string_view take_word(std::string_view& text) {
    std::size_t begin = 0;
    while (begin < text.size() && is_space(text[begin])) {
        ++begin;
    }
    std::size_t end = begin;
    while (end < text.size() && !is_space(text[end])) {
        ++end;
    }
    const std::string_view word = text.substr(begin, end - begin);
    text.remove_prefix(end);
    return word;
}

/// These change the letters of ASCII only.
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] std::string upper_case(std::string_view text);

/// The whole of `text` as a decimal integer.
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view text);

/// The whole of `text` as a decimal number, in any locale. "nan" and "inf" are read as such, and a
/// number too large for a double is infinite.
[[nodiscard]] std::optional<double> parse_real(std::string_view text);

struct Character {
    std::string_view bytes;
    std::int32_t code; ///< -1 for a byte that is not UTF-8

    /// Whether it steers a display and shows nothing, as line ends and marks of direction do.
    [[nodiscard]] bool is_control() const;
};

/// Removes the first character from `text`, which must not be empty, and returns it.
Character take_character(std::string_view& text);

[[nodiscard]] bool is_ascii(std::string_view text);

/// `text` with the typographer's spaces, minus signs, quotes and wide digits as plain ASCII, and
/// without invisible marks. The result is `text` itself or lies in `storage`.
[[nodiscard]] std::string_view plain_spelling(std::string_view text, std::string& storage);

/// Whether `word` is one of the words of `list`.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);

/// "1 city" or "5 cities".
[[nodiscard]] std::string counted(std::int64_t count, std::string_view one, std::string_view many);

/// `text` made inert: broken UTF-8, control characters, and those that change the direction of
/// writing become \xNN or \uNNNN.
[[nodiscard]] std::string printable(std::string_view text);

/// A piece of a user's file for a message: printable, shortened and in quotes.
[[nodiscard]] std::string excerpt(std::string_view text);

} // namespace kdtour
