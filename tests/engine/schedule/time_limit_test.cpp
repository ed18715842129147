#include "tests/support/catch.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/searching.hpp"

namespace kdtour::testing {
namespace {

/// About the work between two readings of the clock.
constexpr double tick = 50e-6;

/// A search on one thread and a fake clock.
struct TimedSearch {
    TimedSearch(City cities, Options options, double seconds) : limit(seconds) {
        Random random(1);
        const Instance instance = random_instance(random, cities);
        options.time_limit = limit;
        with_threads(1, [&] {
            const FakeClock clock(tick);
            const Control control;
            result = solve(instance, options, control);
            used = seconds_since(control.start) / limit;
        });
    }

    /// The phase's share of the limit.
    [[nodiscard]] double share(std::string_view name) const {
        const auto phase = std::ranges::find(result.phases, name, &Phase::name);
        return phase == result.phases.end() ? 0 : phase->seconds / limit;
    }

    double limit;
    Result result;
    double used = 0;
};

TEST_CASE("a time limit is filled and kept, mostly by evolution") {
    const TimedSearch search(1000, {}, 0.3);
    CHECK(search.used == Approx(1).margin(0.02));
    CHECK(search.share("seeding") > 0.15);
    CHECK(search.share("seeding") < 0.6);
    CHECK(search.share("eax") > 0.2);
    CHECK(search.share("kicks") < 0.35);
    CHECK(search.result.tour == TimedSearch(1000, {}, 0.3).result.tour);
}

TEST_CASE("a time limit is not filled once the tour is plainly optimal") {
    Options options;
    options.time_limit = 10;
    with_threads(1, [&] {
        const FakeClock clock(tick);
        const Control control;
        CHECK(solve(lattice_instance(20, 20, {10, 10}), options, control).length == 4000);
        CHECK(seconds_since(control.start) < 5);
    });
}

TEST_CASE("time too short for a second descent goes to kicks") {
    const double descent = TimedSearch(2000, with_preset(Preset::quick), 1).used;
    const TimedSearch search(2000, {}, 1.5 * descent);
    CHECK(search.share("seeding") == 0);
    CHECK(search.share("kicks") > 0.15);
}

TEST_CASE("methods that could go on for ever share the time evenly") {
    Options options;
    options.improvements = {"lk", "kicks", "eax"};
    options.population = 1000;
    const TimedSearch search(500, options, 0.1);
    CHECK(search.share("kicks") == Approx(0.5).margin(0.05));
    CHECK(search.used < 1.02);
}

TEST_CASE("the bound takes under a third of the time, and the search the rest") {
    Options options;
    options.bound = true;
    const TimedSearch search(1000, options, 0.1);
    CHECK(search.share("bound") == Approx(0.26).margin(0.05));
    CHECK(search.used == Approx(1).margin(0.02));
    CHECK(search.result.lower_bound > search.result.length * 0.95);
}

TEST_CASE("restarts on one thread take turns, each with its share") {
    Options options;
    options.restarts = 4;
    const TimedSearch search(500, options, 0.2);
    double first_restart = 0;
    for (const Phase& phase : search.result.phases) {
        first_restart += search.share(phase.name);
    }
    CHECK(first_restart == Approx(0.25).margin(0.03));
    CHECK(search.used == Approx(1).margin(0.03));
}

TEST_CASE("a preset that ends by itself leaves a long limit unused") {
    CHECK(TimedSearch(300, with_preset(Preset::good), 1000).used < 0.01);
}

} // namespace
} // namespace kdtour::testing
