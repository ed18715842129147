// How a time limit is divided on many threads. The threads here are only counted on, and run
// nothing.

#include "engine/schedule/budget.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/schedule/pace.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/searching.hpp"

#include <utility>

namespace kdtour::testing {
namespace {

/// Calls `check` with a search of points whose first descent took a second on one thread.
void with_timed_run(int threads, double seconds,
                    const std::function<void(const RestartContext&)>& check, City cities = 5000) {
    Random random(1);
    const Instance instance = random_instance(random, cities);
    const OrderedInstance ordered(instance);
    with_plain_threads(threads, [&] {
        const FakeClock clock(1e-5);
        Options options;
        options.time_limit = seconds;
        const Control control;
        const Plan plan = plan_for(options);
        const Params params = params_for(profile_of(instance.space.measure()), plan);
        Incumbent best(instance, options, control);
        Monitor monitor(best, ordered, plan);
        WarmStart warm_start;
        warm_start.descent_seconds = 1;
        check({ordered, plan, params, {}, {}, monitor, warm_start, monitor.stop(), 0, 1, 1, {}});
    });
}

TEST_CASE("the members that start at once leave time to breed, on any number of threads") {
    const int threads = GENERATE(2, 8, 64, 128);
    const double members = GENERATE(8.0, 30.0, 100.0, 3000.0);
    CAPTURE(threads, members);
    const double seconds = members / threads;
    with_timed_run(threads, seconds, [&](const RestartContext& run) {
        const Allowance allowance = Budget(run).next(0).value_or(Allowance{});
        REQUIRE(allowance.members >= threads);
        CHECK(1.0 / allowance.threads_per_member < 0.7 * seconds);
        CHECK((allowance.threads_per_member == 1 || seconds < 3));
        CHECK(allowance.seeding_share < 0.7);
    });
}

TEST_CASE("more time pays for more members, and leaves them a larger share to breed in") {
    double last_share = 1;
    double last_members = 0;
    for (const double seconds : {50.0, 100.0, 200.0, 400.0}) {
        with_timed_run(2, seconds, [&](const RestartContext& run) {
            const Allowance allowance = Budget(run).next(0).value_or(Allowance{});
            const double members = allowance.seeding_share * allowance.affordable;
            CHECK(allowance.seeding_share < std::exchange(last_share, allowance.seeding_share));
            CHECK(members > std::exchange(last_members, members));
        });
    }
    CHECK(last_share < 0.3);
}

TEST_CASE("narrow regions follow an ample population, as long as the time pays for one") {
    const auto check = [](const RestartContext& run) {
        Budget budget(run);
        budget.spend(TimeParams::first_population, 1);
        CHECK_FALSE(budget.is_ample());
        CHECK_FALSE(budget.narrow_round(0));
        const Allowance second = budget.next(0).value_or(Allowance{});
        CHECK(second.members == LongRunParams::ample_members);
        budget.spend(second.members, 1);
        CHECK(budget.is_ample());
        for (std::uint64_t seed = 0; seed < 20; ++seed) {
            const RegionRound round = budget.narrow_round(seed).value_or(RegionRound{});
            CHECK(round.members >= LongRunParams::region_members);
            CHECK(round.members < second.members);
            CHECK(round.regions >= 2);
            CHECK(round.regions % 2 == 0);
        }
        budget.spend(second.members, 1e4);
        CHECK_FALSE(budget.narrow_round(0));
    };
    with_timed_run(2, 2000, check, 20'000);
    with_timed_run(2, 2000, [](const auto& run) { CHECK_FALSE(Budget(run).narrow_round(0)); });
}

TEST_CASE("a huge instance evolves in a short round of regions, and then a long one") {
    const auto check = [](const RestartContext& run) {
        Budget budget(run);
        for (const double share : {LongRunParams::first_round_share, 1.0}) {
            const Allowance allowance = budget.next(0).value_or(Allowance{});
            const RegionRound round = allowance.in_regions.value_or(RegionRound{});
            CHECK(round.regions > 2);
            CHECK(round.share == share);
            budget.spend(allowance.members, 0);
        }
        CHECK_FALSE(budget.next(2).value_or(Allowance{}).in_regions); // Given tours evolve whole.
    };
    with_timed_run(2, 100, check, LongRunParams::most_undivided_cities + 1);
}

TEST_CASE("populations grow by steps, until one takes the rest of the time") {
    with_timed_run(64, 80, [](const RestartContext& run) {
        Budget budget(run);
        std::vector<int> sizes;
        while (sizes.size() < 3) {
            sizes.push_back(budget.next(0).value_or(Allowance{}).members);
            budget.spend(sizes.back(), 1);
        }
        CHECK(sizes == std::vector{64, largest_population, largest_population});
    });
    with_timed_run(64, 0.01, [](const RestartContext& run) { CHECK_FALSE(Budget(run).next(0)); });
}

TEST_CASE("parents come in whole turns of the threads, and breed harder as time runs short") {
    with_timed_run(64, 10, [](const RestartContext& run) {
        Pace pace(160, run);
        pace.note(0.01);
        CHECK(pace.parents() == 160);
        const double patient = pace.breeding(1, false).share;
        pace.note(3);
        CHECK(pace.parents() == 64);
        CHECK(pace.breeding(1, false).share > 10 * patient);
        CHECK_FALSE(pace.bars(1));
        pace.note(100);
        CHECK(pace.bars(1) == EndedBy::time);
    });
}

TEST_CASE("time brings on the blocks only once it pays for few generations") {
    with_timed_run(2, 1, [](const RestartContext& run) {
        Pace pace(100, run);
        pace.note(0.1);
        CHECK_FALSE(pace.is_ending(20));
        while (run.stop.seconds_left() > 0.4) { // Each reading moves the clock.
        }
        pace.note(0.001);
        CHECK_FALSE(pace.is_ending(20));
        pace.note(0.1);
        CHECK(pace.is_ending(20));
    });
}

} // namespace
} // namespace kdtour::testing
