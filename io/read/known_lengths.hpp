#pragma once

#include <array>
#include <cstdint>

namespace kdtour {

struct KnownLength {
    std::uint64_t key; ///< see `content_key`
    std::int64_t length;
};

inline constexpr std::array<KnownLength, 0> known_lengths{};

} // namespace kdtour
