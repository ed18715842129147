#pragma once

#include <cstddef>

namespace kdtour {

/// Has the system supply the pages of fresh memory on all threads, not on the one that fills it.
void fault_in(void* begin, std::size_t bytes);

/// Asks the system to back fresh memory with huge pages, which are quicker to supply and to find.
void ask_for_huge_pages(void* begin, std::size_t bytes);

/// `Vector(count)`. Most of the time of a large one would go to page faults on one thread.
template <class Vector>
[[nodiscard]] Vector large_vector(std::size_t count) {
    constexpr std::size_t least_bytes = std::size_t{512} << 10U;
    Vector items;
    items.reserve(count);
    if (const std::size_t bytes = count * sizeof(*items.data()); bytes >= least_bytes) {
        fault_in(items.data(), bytes);
    }
    items.resize(count);
    return items;
}

} // namespace kdtour
