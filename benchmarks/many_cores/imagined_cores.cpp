// Runs the command as if it had CORES cores, on one real thread.
//
// This file stands in for base/parallel.cpp, the steady clock and the program's locks. Each task
// goes to the imagined core that is free first, and sees that core's time, so time limits and the
// choices that follow from them behave as they would on such a machine. A loop inside a task gets
// that task's share of the cores. Caches and memory bandwidth are not shared here, so every figure
// is a ceiling.

#include "base/parallel.hpp"
#include "benchmarks/many_cores/timeline.hpp"
#include "engine/incumbent.hpp"

#include <algorithm>
#include <cstdio>
#include <pthread.h>
#include <queue>
#include <stdexcept>
#include <utility>

namespace kdtour {
namespace {

constexpr double task_seconds = 2e-6;  // to start a task
constexpr double loop_seconds = 20e-6; // to wake the threads of a loop, and to join them

thread_local int share = 0; // the cores of the running task
thread_local int depth = 0; // the loops that hold it

thread_local int locks_held = 0;
thread_local double locked_at = 0;
thread_local double locked_seconds = 0; // in the outermost loop

void run_loop(std::size_t count, const std::function<void(std::size_t)>& body,
              const std::type_info& owner) {
    const int outer = share;
    if (count <= 1 || outer <= 1 || locks_held > 0) {
        for (std::size_t i = 0; i < count; ++i) {
            body(i);
        }
        return;
    }
    const model::Spent start = model::now();
    const int busy = static_cast<int>(std::min<std::size_t>(count, outer));
    double end = start.span + loop_seconds;
    std::priority_queue free_at(std::greater<>(), std::vector<double>(busy, end));
    locked_seconds = depth == 0 ? 0 : locked_seconds;
    share = outer / busy;
    ++depth;
    for (std::size_t i = 0; i < count; ++i) {
        model::set_imagined_seconds(free_at.top() + task_seconds);
        free_at.pop();
        body(i);
        const double done = model::imagined_seconds();
        free_at.push(done);
        end = std::max(end, done);
    }
    share = outer;
    // No other core gets on while a lock is held.
    model::set_imagined_seconds(end + (--depth == 0 ? locked_seconds : 0));
    if (depth == 0) {
        model::count_loop(owner.name(), start);
    }
}

} // namespace

void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    run_loop(count, body, body.target_type());
}

void parallel_blocks(std::size_t count, std::size_t block,
                     const std::function<void(std::size_t, std::size_t)>& body) {
    run_loop((count + block - 1) / block,
             [&](std::size_t i) { body(i * block, std::min(count, (i + 1) * block)); },
             body.target_type());
}

int thread_count() {
    return model::cores();
}

int thread_index() {
    return 0;
}

void with_threads(int /*threads*/, const std::function<void()>& body) {
    share = model::cores();
    const model::Spent start = model::now();
    body();
    // At exit, so that it follows whatever the command prints.
    static std::string summary;
    summary = model::breakdown(model::since(start));
    std::atexit([] { std::fputs(std::exchange(summary, {}).c_str(), stderr); });
}

void observe_phase(std::string_view name, double seconds) {
    if (depth == 0) {
        model::count_phase(name, seconds);
    }
}

/// Tasks run here one after another, so one would see what another finds later in imagined time.
/// In the product only restarts do tell each other something: that the search has met its target.
void observe_search(const Options& options) {
    if (options.restarts > 1 && (options.target || (options.bound && options.time_limit))) {
        throw std::invalid_argument("the model cannot follow restarts that race to a target");
    }
}

} // namespace kdtour

std::chrono::steady_clock::time_point std::chrono::steady_clock::now() noexcept {
    return time_point(
        duration_cast<duration>(std::chrono::duration<double>(kdtour::model::imagined_seconds())));
}

// The linker sends the program's own calls here.
extern "C" {

int __real_pthread_mutex_lock(pthread_mutex_t* mutex);
int __real_pthread_mutex_unlock(pthread_mutex_t* mutex);

int __wrap_pthread_mutex_lock(pthread_mutex_t* mutex) {
    if (kdtour::locks_held++ == 0) {
        kdtour::locked_at = kdtour::model::real_seconds();
    }
    return __real_pthread_mutex_lock(mutex);
}

int __wrap_pthread_mutex_unlock(pthread_mutex_t* mutex) {
    if (--kdtour::locks_held == 0) {
        kdtour::locked_seconds += kdtour::model::real_seconds() - kdtour::locked_at;
    }
    return __real_pthread_mutex_unlock(mutex);
}
}
