#include "base/parallel.hpp"

#include "base/cpu_meter.hpp"
#include "base/plain_threads.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>

namespace kdtour {

void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    if (count <= 1 || thread_count() == 1) {
        for (std::size_t i = 0; i < count; ++i) {
            body(i);
        }
        return;
    }
    if (PlainThreads* team = plain_thread_slot().team) {
        run_plain_loop(*team, count, body);
        return;
    }
    // oneTBB would halve the range, so the indices come from a counter.
    std::atomic<std::size_t> next = 0;
    tbb::this_task_arena::isolate([&] {
        tbb::task_group_context own(tbb::task_group_context::isolated);
        const auto work = [&, meter = CpuMeter::current()](std::size_t /*worker*/) {
            const CpuMeter::Helping helping(meter);
            for (std::size_t i = 0; !own.is_group_execution_cancelled() && (i = next++) < count;) {
                body(i);
            }
        };
        tbb::parallel_for(std::size_t{0}, std::min<std::size_t>(count, thread_count()), work,
                          tbb::simple_partitioner(), own);
    });
}

void parallel_blocks(std::size_t count, std::size_t block,
                     const std::function<void(std::size_t, std::size_t)>& body) {
    parallel_each((count + block - 1) / block,
                  [&](std::size_t i) { body(i * block, std::min(count, (i + 1) * block)); });
}

int thread_count() {
    const PlainThreadSlot& slot = plain_thread_slot();
    return slot.team != nullptr ? slot.count : tbb::this_task_arena::max_concurrency();
}

int thread_index() {
    const PlainThreadSlot& slot = plain_thread_slot();
    return slot.team != nullptr ? slot.index
                                : std::max(0, tbb::this_task_arena::current_thread_index());
}

void with_threads(int threads, const std::function<void()>& body) {
    if (plain_thread_slot().team != nullptr) {
        with_plain_threads(threads, body);
    } else {
        tbb::task_arena(threads).execute(body);
    }
}

} // namespace kdtour
