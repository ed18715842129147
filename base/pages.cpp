#include "base/pages.hpp"

#include "base/parallel.hpp"

#include <algorithm>
#include <cstdint>
#include <sys/mman.h>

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

} // namespace kdtour
