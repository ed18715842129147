#pragma once

#include "engine/model/problem.hpp"

#include <cstddef>
#include <cstdint>

// What the readers accept, besides the limits of the engine. docs/formats.md states the same
// figures.

namespace kdtour {

inline constexpr std::size_t max_line_bytes = std::size_t{128} << 20U;
inline constexpr std::size_t max_columns = 100'000;
inline constexpr std::uint64_t max_unpacked_bytes = std::uint64_t{32} << 30U;

/// Lines that say nothing, beyond a few for each that does. It ends an endless blank input early.
inline constexpr std::int64_t max_idle_lines = 10'000'000;

/// The same in bytes, for the padding of gzip and for JSON between two pieces of its data.
inline constexpr std::uint64_t max_idle_bytes = std::uint64_t{128} << 20U;

inline constexpr std::size_t max_json_depth = 64;
inline constexpr std::size_t max_json_token_bytes = std::size_t{1} << 20U;
inline constexpr std::size_t max_json_values = 2'000'000; ///< in one row or feature

/// As many as the largest symmetric table has.
inline constexpr std::size_t max_arcs = 1'250'000'000;

} // namespace kdtour
