#pragma once

#include "base/parallel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace kdtour {

/// Bits that compare as the numbers do.
[[nodiscard]] inline std::uint32_t ordered_bits(float number) {
    const auto bits = std::bit_cast<std::uint32_t>(number);
    return bits ^ (-(bits >> 31U) | 0x80000000U);
}

/// Turns the counts of each block and digit into the places where those items start. It goes row by
/// row, since with many blocks a column is a cache miss at every step.
inline void count_to_starts(std::vector<std::uint32_t>& counts, std::size_t digits) {
    for (std::size_t at = digits; at < counts.size(); ++at) {
        counts[at] += counts[at - digits];
    }
    std::vector<std::uint32_t> firsts(digits);
    std::exclusive_scan(counts.end() - digits, counts.end(), firsts.begin(), 0U);
    for (std::size_t row = counts.size() - digits; row > 0; row -= digits) {
        std::transform(firsts.begin(), firsts.end(), &counts[row - digits], &counts[row],
                       std::plus());
    }
    std::ranges::copy(firsts, counts.begin());
}

/// Sorts a vector by `key_of(item)`, an unsigned number below 2^`key_bits`. It is stable, takes
/// linear time, and runs in parallel on many items.
template <class Items, class KeyOf>
void radix_sort(Items& items, unsigned key_bits, KeyOf key_of) {
    constexpr unsigned widest_digit = 11;
    const std::size_t count = items.size();
    if (count < 128) {
        std::stable_sort(items.begin(), items.end(),
                         [&](const auto& a, const auto& b) { return key_of(a) < key_of(b); });
        return;
    }
    const unsigned passes = (key_bits + widest_digit - 1) / widest_digit;
    const std::size_t block = std::max<std::size_t>(16384, count / thread_count() + 1);
    Items sorted(count);
    std::vector<std::uint32_t> starts; // by block, then by digit
    for (unsigned pass = 0; pass < passes; ++pass) {
        const unsigned digit_bits = (key_bits + passes - 1) / passes;
        const std::size_t digits = std::size_t{1} << digit_bits;
        const auto digit_of = [&, shift = pass * digit_bits](const auto& item) {
            return key_of(item) >> shift & (digits - 1);
        };
        starts.assign(((count - 1) / block + 1) * digits, 0);
        parallel_blocks(count, block, [&](std::size_t begin, std::size_t end) {
            std::uint32_t* own = &starts[begin / block * digits];
            for (std::size_t i = begin; i < end; ++i) {
                ++own[digit_of(items[i])];
            }
            if (pass == 0 && block < count) { // so that each task faults its own pages in
                std::copy(items.begin() + begin, items.begin() + end, sorted.begin() + begin);
            }
        });
        count_to_starts(starts, digits);
        parallel_blocks(count, block, [&](std::size_t begin, std::size_t end) {
            std::uint32_t* own = &starts[begin / block * digits];
            for (std::size_t i = begin; i < end; ++i) {
                sorted[own[digit_of(items[i])]++] = items[i];
            }
        });
        items.swap(sorted);
    }
}

/// A 32-bit sort key and a 32-bit value in one word.
using Keyed = std::uint64_t;

[[nodiscard]] inline Keyed keyed(std::uint32_t key, std::uint32_t value) {
    return Keyed{key} << 32U | value;
}
[[nodiscard]] inline std::uint32_t key_of(Keyed item) {
    return static_cast<std::uint32_t>(item >> 32U);
}
[[nodiscard]] inline std::uint32_t value_of(Keyed item) {
    return static_cast<std::uint32_t>(item);
}

template <class Items>
void sort_by_key(Items& items, unsigned key_bits = 32) {
    radix_sort(items, key_bits, [](Keyed item) { return key_of(item); });
}

} // namespace kdtour
