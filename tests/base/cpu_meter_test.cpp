#include "base/cpu_meter.hpp"

#include "base/parallel.hpp"
#include "tests/support/catch.hpp"

#include <thread>

namespace kdtour {
namespace {

constexpr double task_seconds = 0.005;

void burn_cpu_time() {
    for (const CpuMeter own; own.seconds() < task_seconds;) {
    }
}

TEST_CASE("a meter counts the threads that work in its loops, and no others") {
    constexpr int tasks = 16;
    const auto measure = [] {
        const CpuMeter meter;
        std::thread stranger([] {
            for (int i = 0; i < 2 * tasks; ++i) {
                burn_cpu_time();
            }
        });
        parallel_each(tasks / 2,
                      [](std::size_t) { parallel_each(2, [](std::size_t) { burn_cpu_time(); }); });
        stranger.join();
        CHECK(meter.seconds() >= tasks * task_seconds);
        CHECK(meter.seconds() < 3 * tasks * task_seconds);
    };
    with_threads(2, measure);
    with_plain_threads(4, measure);
    CHECK(CpuMeter::current() == nullptr);
}

} // namespace
} // namespace kdtour
