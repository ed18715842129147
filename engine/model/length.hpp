#pragma once

#include <string>

namespace kdtour {

/// A length in the problem's own units. It holds real lengths, and every 64-bit one exactly.
using Length = long double;

/// Rounded to nine significant digits, or to a whole number where that keeps more.
[[nodiscard]] Length nine_digits(Length length);

/// The same, but never up, as a lower bound needs it.
[[nodiscard]] Length nine_digits_down(Length length);

/// The unit to which those round a length that is not 0.
[[nodiscard]] Length ninth_digit(Length length);

/// The shortest text that reads back as `length`. It is also valid JSON.
[[nodiscard]] std::string length_text(Length length);

/// By how many per cent `length` exceeds `reference`, which must not be 0.
[[nodiscard]] double percent_above(Length length, Length reference);

} // namespace kdtour
