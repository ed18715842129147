#include "base/parallel.hpp"
#include "base/radix_sort.hpp"
#include "base/random.hpp"
#include "tests/support/catch.hpp"

#include <oneapi/tbb/task_group.h>

#include <atomic>

namespace kdtour::testing {
namespace {

int count_nested_calls() {
    std::atomic<int> calls = 0;
    parallel_each(20, [&](std::size_t) {
        parallel_blocks(100, 7, [&](std::size_t begin, std::size_t end) {
            calls += thread_index() < thread_count() ? static_cast<int>(end - begin) : 0;
        });
    });
    return calls;
}

TEST_CASE("nested loops run every index and pass exceptions on, with either kind of thread") {
    const auto with = GENERATE(&with_threads, &with_plain_threads);
    int calls = 0;
    with(5, [&] { calls = count_nested_calls(); });
    CHECK(calls == 2000);
    const auto fail = [] { parallel_each(9, [](std::size_t) { throw std::range_error("no"); }); };
    CHECK_THROWS_AS(with(5, fail), std::range_error);
}

TEST_CASE("tasks start in the order of their indices, with either kind of thread") {
    // A task can be ahead only of those that the other threads have taken and not yet counted.
    constexpr int threads = 4;
    std::atomic<std::size_t> started = 0;
    std::atomic<int> early = 0;
    GENERATE(&with_threads, &with_plain_threads)
    (threads, [&] {
        parallel_each(100'000, [&](std::size_t i) { early += i >= started++ + threads ? 1 : 0; });
    });
    CHECK(early == 0);
}

TEST_CASE("a loop runs every index although the caller's task group is cancelled") {
    int calls = 0;
    with_threads(4, [&] {
        tbb::task_group group;
        group.run_and_wait([&] {
            group.cancel();
            calls = count_nested_calls();
        });
    });
    CHECK(calls == 2000);
}

TEST_CASE("the radix sort agrees with a stable sort") {
    Random random(1);
    for (const int count : {0, 50, 300, 40'000}) {
        for (const unsigned bits : {0U, 5U, 23U, 32U}) {
            std::vector<Keyed> items(count);
            for (Keyed& item : items) {
                item = random.next() & (~Keyed{0} >> (32 - bits));
            }
            std::vector<Keyed> expected = items;
            std::ranges::stable_sort(expected, {}, key_of);
            with_threads(3, [&] { sort_by_key(items, bits); });
            CHECK((items == expected));
        }
    }
    const std::array rising{-1e30F, -1.0F, 0.0F, 1e-30F, 2.0F};
    CHECK(std::ranges::is_sorted(rising, {}, ordered_bits));
}

} // namespace
} // namespace kdtour::testing
