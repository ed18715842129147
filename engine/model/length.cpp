#include "engine/model/length.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace kdtour {

Length nine_digits(Length length) {
    if (std::abs(length) >= 1e8L) {
        return std::round(length);
    }
    std::array<char, 32> text{};
    auto rounded = static_cast<double>(length);
    const char* end =
        std::to_chars(text.begin(), text.end(), rounded, std::chars_format::scientific, 8).ptr;
    std::from_chars(text.data(), end, rounded);
    return rounded;
}

Length nine_digits_down(Length length) {
    const Length nearest = nine_digits(length);
    return nearest <= length ? nearest : nine_digits(nearest - ninth_digit(length));
}

Length ninth_digit(Length length) {
    return std::min(1.0L, std::pow(10.0L, std::floor(std::log10(std::abs(length))) - 8));
}

std::string length_text(Length length) {
    if (length == std::trunc(length) && std::abs(length) < 0x1p63L) {
        return std::to_string(static_cast<std::int64_t>(length));
    }
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.begin(), text.end(), static_cast<double>(length)).ptr};
}

double percent_above(Length length, Length reference) {
    return static_cast<double>(100 * (length - reference) / std::abs(reference));
}

} // namespace kdtour
