#include "base/pages.hpp"

#include "base/parallel.hpp"

#include <algorithm>
#include <cstdint>
#include <sys/mman.h>
#include <unistd.h>

namespace kdtour {

void fault_in([[maybe_unused]] void* begin, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    constexpr std::size_t step = std::size_t{64} << 10U; // a whole number of pages
    const std::size_t ahead = step - reinterpret_cast<std::uintptr_t>(begin) % step;
    parallel_each((std::max(bytes, ahead) - ahead) / step, [&](std::size_t i) {
        madvise(static_cast<char*>(begin) + ahead + i * step, step, MADV_POPULATE_WRITE);
    });
#endif
}

// The advice covers every page that the memory touches. Otherwise it would split a large block's
// mapping, which `realloc` could then no longer move as a whole.
void ask_for_huge_pages([[maybe_unused]] void* begin, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t least_bytes = std::size_t{4} << 20U;
    const std::size_t before = reinterpret_cast<std::uintptr_t>(begin) % sysconf(_SC_PAGESIZE);
    if (bytes >= least_bytes) {
        madvise(static_cast<char*>(begin) - before, before + bytes, MADV_HUGEPAGE);
    }
#endif
}

} // namespace kdtour
