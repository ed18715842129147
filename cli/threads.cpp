#include "cli/threads.hpp"

#include "base/parallel.hpp"
#include "base/stop.hpp"
#include "cli/console.hpp"
#include "io/system/machine.hpp"

#include <oneapi/tbb/global_control.h>

#include <fmt/format.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>
#include <thread>
#include <vector>

namespace kdtour::cli {
namespace {

using tbb::global_control;

/// Besides the search's: for progress, for writing results, and one to spare.
constexpr int other_threads = 3;

/// Enough for those. The system's default, 8 MB, would all count against `ulimit -v`.
constexpr std::size_t small_stack_bytes = 256 << 10;

/// The lesser of `ulimit -v` and `-d`, against which every stack counts in full.
rlim_t address_limit() {
    rlimit space{};
    rlimit data{};
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    return std::min(space.rlim_cur, data.rlim_cur);
}

/// The calling one, and as many more as have stacks in that many bytes, up to `wanted` in all.
int threads_in(rlim_t bytes, int wanted) {
    const std::size_t stack = global_control::active_value(global_control::thread_stack_size);
    return static_cast<int>(std::min<rlim_t>(wanted, 1 + bytes / stack));
}

/// The addresses that work of that many bytes leaves over.
rlim_t addresses_beside(std::size_t bytes) {
    const rlim_t limit = address_limit();
    return limit == RLIM_INFINITY ? limit
                                  : limit - std::min<rlim_t>(limit, addresses_in_use() + bytes);
}

int allowed_threads(int wanted) {
    const int fit = threads_in(std::min(address_limit() / 4, addresses_beside(0) / 2), wanted);
    return fit == 1 ? 1
                    : std::max(1, 1 + count_startable(fit - 1 + other_threads, small_stack_bytes) -
                                      other_threads);
}

void warn_of_fewer(int allowed, int wanted) {
    if (allowed < wanted) {
        print_warning(fmt::format("the system's limits leave room for only {} of {} threads",
                                  allowed, wanted));
    }
}

/// oneTBB starts a thread only when it has work, and by then its stack may no longer fit.
void start_threads_now() {
    const Stop patience{after(Clock::now(), 0.2)};
    std::atomic<int> arrived = 0;
    parallel_each(thread_count(), [&](std::size_t) {
        for (++arrived; arrived < thread_count() && !patience.requested();) {
            std::this_thread::yield();
        }
    });
}

} // namespace

void keep_stacks_small() {
    if (address_limit() != RLIM_INFINITY) {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, small_stack_bytes);
        pthread_setattr_default_np(&attributes);
        pthread_attr_destroy(&attributes);
    }
}

int threads_beside(int wanted, const std::function<std::size_t()>& bytes) {
    // A share this small hardly decides whether the work fits, so one huge job costs no threads.
    const rlim_t harmless = address_limit() / 50;
    if (threads_in(harmless, wanted) == wanted) {
        return wanted;
    }
    // Estimates leave out the readers' buffers, and what malloc has mapped but not handed out.
    constexpr std::size_t buffer_bytes = 12 << 20;
    const std::size_t needed = bytes() / 2 * 3 + buffer_bytes;
    const int allowed = threads_in(std::max(harmless, addresses_beside(needed)), wanted);
    warn_of_fewer(allowed, wanted);
    return allowed;
}

void run_on_threads(int threads, const std::function<void()>& body) {
    const int allowed = allowed_threads(threads);
    warn_of_fewer(allowed, threads);
    const bool is_confined = address_limit() != RLIM_INFINITY;
#ifdef M_ARENA_MAX
    // Unmapping a large array is a serial step. malloc would raise its thresholds to these values
    // by itself, but only step by step.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    if (is_confined) { // Each of malloc's arenas reserves 64 MB.
        mallopt(M_ARENA_MAX,
                static_cast<int>(std::min<rlim_t>(allowed, 1 + (address_limit() >> 30U))));
    }
#endif
    const global_control limit(global_control::max_allowed_parallelism, allowed);
    with_threads(allowed, [&] {
        if (is_confined) {
            start_threads_now();
        }
        body();
    });
}

void run_within_memory(int threads, const std::function<void()>& body) {
    if (threads == thread_count()) {
        body();
        return;
    }
    print_warning(
        fmt::format("there is memory for only {} of {} threads", threads, thread_count()));
    with_threads(threads, body);
}

} // namespace kdtour::cli
