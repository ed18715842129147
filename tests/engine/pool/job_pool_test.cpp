#include "engine/pool/job_pool.hpp"

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "jobs/folder/job_list.hpp"
#include "tests/support/catch.hpp"

#include <oneapi/tbb/global_control.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <thread>

namespace kdtour {
namespace {

void run_jobs_on(int threads, const std::vector<JobGroup>& groups, const PoolLimits& limits,
                 const std::function<void(const JobShare&)>& job, bool is_plain = false) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    (is_plain ? with_plain_threads : with_threads)(threads, [&] { run_jobs(groups, limits, job); });
}

/// False if it has not come true after a long while.
bool comes_true(const std::function<bool()>& condition) {
    const Stop patience{after(Clock::now(), 60)};
    while (!condition() && !patience.requested()) {
        std::this_thread::yield();
    }
    return condition();
}

TEST_CASE("jobs start heaviest first, and one beyond the memory limit last") {
    std::vector<std::size_t> order;
    run_jobs_on(1, {{1, 1, 1}, {2, 5, 1}, {1, 9, 11}, {0, 7, 1}, {1, 3, 10}}, {.memory = 10},
                [&](const JobShare& share) { order.push_back(share.group); });
    CHECK(order == std::vector<std::size_t>{1, 1, 4, 0, 2});
}

TEST_CASE("every job runs once, and running jobs keep within the threads and the memory") {
    const bool is_plain = GENERATE(false, true);
    Random random(1);
    for (const int threads : {1, 2, 3, 8}) {
        std::vector<JobGroup> groups(40);
        for (JobGroup& group : groups) {
            group = {random.below(std::size_t{5}), 1 + random.unit(),
                     random.below(std::size_t{120})};
        }
        std::mutex mutex;
        std::vector<std::size_t> runs(groups.size());
        std::size_t memory = 0;
        int running = 0;
        bool within = true;
        run_jobs_on(
            threads, groups, {.memory = 100},
            [&](const JobShare& share) {
                std::unique_lock lock(mutex);
                ++runs[share.group];
                memory += groups[share.group].memory;
                ++running;
                within = within && running <= threads && (memory <= 100 || running == 1) &&
                         share.threads() >= 1 && share.threads() <= threads - running + 1;
                lock.unlock();
                parallel_each(4, [](std::size_t) { std::this_thread::yield(); });
                lock.lock();
                memory -= groups[share.group].memory;
                --running;
            },
            is_plain);
        CHECK(within);
        CHECK(std::ranges::equal(runs, groups, {}, {}, &JobGroup::count));
    }
}

TEST_CASE("the last job takes the threads that the others have freed") {
    std::atomic<int> share_in_company = 0;
    std::atomic<bool> got_all = false;
    std::atomic<int> at_once = 0;
    std::atomic<bool> helped = true;
    run_jobs_on(3, {{1, 2}, {1, 1}}, {}, [&](const JobShare& share) {
        if (share.group == 1) {
            comes_true([&] { return share_in_company > 0; });
            return;
        }
        share_in_company = share.threads();
        got_all = comes_true([&] { return share.threads() == 3; });
        parallel_each(3, [&](std::size_t) {
            ++at_once;
            if (!comes_true([&] { return at_once == 3; })) {
                helped = false;
            }
        });
    });
    CHECK(share_in_company == 2);
    CHECK(got_all);
    CHECK(helped);
}

TEST_CASE("the time until a deadline is shared by weight, and no share passes it") {
    const auto shares = [](const std::vector<JobGroup>& groups) {
        const Clock::time_point start = Clock::now();
        std::vector<double> hours(groups.size());
        run_jobs_on(2, groups, {100, after(start, 36'000), {}}, [&](const JobShare& share) {
            hours[share.group] = std::round(
                std::chrono::duration<double, std::ratio<3600>>(share.deadline - start).count());
        });
        return std::pair(hours[0], hours[1]);
    };
    CHECK(shares({{1, 4}, {1, 3}, {1, 2}, {1, 1}}) == std::pair(8.0, 6.0));
    CHECK(shares({{1, 90}, {1, 6}, {1, 4}}) == std::pair(10.0, 6.0));
    // Only one of these fits in memory at a time.
    CHECK(shares({{1, 6, 60}, {1, 4, 60}}).first == 6);
}

TEST_CASE("plain threads that waited for memory take the jobs that come to fit") {
    std::atomic<int> at_once = 0;
    std::atomic<bool> met = true;
    const auto job = [&](const JobShare& share) {
        at_once += share.group == 1 ? 1 : 0;
        if (share.group == 1 && !comes_true([&] { return at_once == 3; })) {
            met = false;
        }
    };
    run_jobs_on(3, {{1, 2, 100}, {3, 1, 10}}, {.memory = 100}, job, true);
    CHECK(met);
}

TEST_CASE("jobs that throw cost the others nothing, and the first of them is reported") {
    std::atomic<int> runs = 0;
    const auto job = [&](const JobShare& share) {
        ++runs;
        if (share.group > 0) {
            throw std::runtime_error(std::to_string(share.group));
        }
    };
    const bool is_plain = GENERATE(false, true);
    CHECK_THROWS_WITH(run_jobs_on(2, {{4, 1}, {1, 2}, {1, 3}}, {}, job, is_plain), "1");
    CHECK(runs == 6);
}

TEST_CASE("a search takes fewer threads and a smaller population to fit in memory") {
    const SpaceSize space{1'000'000, false, false};
    Options options;
    options.restarts = 8;
    with_plain_threads(8, [&] {
        const std::size_t on_three = estimate_memory(space, options, 3);
        CHECK(threads_that_fit(space, options, on_three) == 3);
        CHECK(threads_that_fit(space, options, 1) == 8);
        CHECK(job_memory(space, options, 8, on_three) == estimate_memory(space, options, 1));
        options.restarts = 1;
        options.time_limit = 36'000;
        const std::size_t half = estimate_memory(space, options, 1) / 2;
        CHECK(job_memory(space, options, 8, half) <= half);
    });
}

TEST_CASE("no job starts after a stop") {
    std::atomic<bool> cancelled = false;
    int runs = 0;
    run_jobs_on(1, {{10, 1}}, {.stop = {.cancelled = &cancelled}},
                [&](const JobShare&) { cancelled = ++runs == 3; });
    CHECK(runs == 3);
}

TEST_CASE("shards differ by no more than the heaviest job") {
    Random random(2);
    for (const int shards : {1, 2, 7, 100}) {
        std::vector<JobGroup> groups(300);
        for (JobGroup& group : groups) {
            group.weight = 1 + random.below(1000);
        }
        groups[5] = {1234, 10};
        const std::vector<int> first = batch::deal_to_shards(groups, shards);
        std::vector<double> loads(shards);
        for (std::size_t group = 0; group < groups.size(); ++group) {
            for (std::size_t job = 0; job < groups[group].count; ++job) {
                loads[(first[group] + job) % shards] += groups[group].weight;
            }
        }
        CHECK(std::ranges::max(loads) - std::ranges::min(loads) <= 1000);
    }
}

} // namespace
} // namespace kdtour
