#include "engine/pool/job_pool.hpp"

#include "base/parallel.hpp"

#include <unistd.h>

#include <algorithm>

namespace kdtour {

std::size_t physical_memory() {
    return ::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE);
}

std::size_t default_memory_limit(std::size_t usable) {
    return usable / 5 * 4; // The rest covers errors in the estimates, and the caller's own data.
}

int threads_that_fit(SpaceSize space, const Options& options, std::size_t limit) {
    for (int threads = thread_count(); threads > 0; --threads) {
        if (estimate_memory(space, options, threads, limit) <= limit) {
            return threads;
        }
    }
    return thread_count();
}

std::size_t job_memory(SpaceSize space, const Options& options, std::size_t jobs,
                       std::size_t limit) {
    const int threads = thread_count() / std::clamp<std::size_t>(jobs, 1, thread_count());
    const std::size_t usual = estimate_memory(space, options, threads);
    return usual <= limit ? usual : estimate_memory(space, options, threads, limit);
}

} // namespace kdtour
