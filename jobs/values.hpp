#pragma once

#include "engine/model/length.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

// The values of options. Each of these throws a `UsageError` that says what was expected; the
// caller adds the option's name.

namespace kdtour {

[[nodiscard]] std::int64_t whole_value(std::string_view text, std::int64_t low, std::int64_t high);

[[nodiscard]] std::uint64_t seed_value(std::string_view text);

/// Any finite number. The first gives nothing where the second throws.
[[nodiscard]] std::optional<Length> parse_length(std::string_view text);
[[nodiscard]] Length length_value(std::string_view text);

/// A finite number that is not negative, with or without "%".
[[nodiscard]] double percent_value(std::string_view text);

/// Seconds, from "90", "250ms", "1.5s", "20m", "8h", "2d" or "1h30m". Zero is allowed.
[[nodiscard]] double seconds_value(std::string_view text);

/// From "true", "yes", "on" or "1", and their opposites.
[[nodiscard]] bool switch_value(std::string_view text);

} // namespace kdtour
