#include "python/threads.hpp"

#include "base/parallel.hpp"
#include "io/system/machine.hpp"

#include <algorithm>
#include <mutex>
#include <thread>

namespace kdtour::python {
namespace {

std::atomic<bool> pool_is_lost = false;
std::atomic<int> known_threads = 0;

/// Whether the system lets so many more threads live at once.
bool can_start(int count) {
    std::mutex gate;
    std::vector<std::jthread> threads;
    const std::lock_guard shut(gate);
    try {
        while (std::ssize(threads) < count) {
            threads.emplace_back([&gate] { const std::lock_guard passed(gate); });
        }
    } catch (const std::system_error&) {
        return false;
    }
    return true;
}

int usable_threads() {
    if (known_threads == 0) {
        const int threads = default_threads();
        // oneTBB aborts the process if it cannot start a thread. Plain threads do with fewer.
        if (!pool_is_lost && !can_start(threads - 1)) {
            pool_is_lost = true;
        }
        known_threads = threads;
    }
    return known_threads;
}

} // namespace

void run_on_threads(int threads, const std::function<void()>& body) {
    threads = threads == 0 ? usable_threads() : std::min(threads, usable_threads());
    if (threads == 1 || pool_is_lost) {
        with_plain_threads(threads, body);
    } else {
        with_at_most(threads, body);
    }
}

void abandon_thread_pool() {
    pool_is_lost = true;
    known_threads = 0;
}

} // namespace kdtour::python
