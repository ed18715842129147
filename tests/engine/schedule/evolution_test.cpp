#include "engine/schedule/budget.hpp"
#include "engine/schedule/methods.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/searching.hpp"

#include <numeric>

namespace kdtour::testing {
namespace {

TEST_CASE("penalties sum to 0, and are finer than a unit where costs are small") {
    Random random(1);
    const double side = GENERATE(60.0, 1e7);
    const ListKind kind = GENERATE(ListKind::penalised, ListKind::alpha, ListKind::wide);
    std::vector<Point> points(400);
    std::ranges::generate(points, [&] {
        return Point{side * random.unit(), side * random.unit()};
    });
    const Prepared prepared({Space::from_points(Metric::euc_2d, points), {}}, random);
    const Order& tour = prepared.part.tour();
    const Candidates refined = prepared.lists(kind);
    const Penalties& penalties = refined.penalties;
    CHECK(std::reduce(penalties.by_city.begin(), penalties.by_city.end()) == 0);
    CHECK(std::set(penalties.by_city.begin(), penalties.by_city.end()).size() > 100);
    CHECK((penalties.scale > 1) == (side < 100));
    CHECK(Subproblem::whole(prepared.ordered, refined, tour).length(tour) ==
          penalties.scale * prepared.length(tour));
}

TEST_CASE("a saved ascent gives the same lists again, and is not repeated") {
    Random random(1);
    const ListKind kind = GENERATE(ListKind::penalised, ListKind::alpha, ListKind::wide);
    const Prepared prepared(
        random_instance(random, 300, Layout::uniform, GENERATE(Metric::euc_2d, Metric::matrix)),
        random);
    SavedAscent saved;
    const auto make = [&] {
        return make_lists(kind, prepared.ordered, prepared.candidates, prepared.part.tour(), {},
                          saved, {});
    };
    const Candidates first = make();
    const Candidates again = make();
    CHECK(std::ranges::equal(first.cities, again.cities));
    CHECK(first.penalties.by_city == again.penalties.by_city);
    std::ranges::fill(saved.penalties, 0);
    CHECK(make().penalties.by_city == std::vector<Cost>(300));
}

TEST_CASE("a few distant cities leave the penalties of a dense core in proportion to its edges") {
    Random random(2);
    std::vector<Point> points(1500);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double side = i < 15 ? 1e11 : 1e6;
        points[i] = {side * (random.unit() - 0.5), side * (random.unit() - 0.5)};
    }
    const Prepared prepared({Space::from_points(Metric::euc_2d, points), {}}, random);
    const Candidates lists = prepared.lists(ListKind::penalised);
    int drowned = 0;
    for (City city = 0; city < 1500; ++city) {
        const City other = prepared.candidates.of(city).back();
        const Cost apart = std::abs(lists.penalties.by_city[city] - lists.penalties.by_city[other]);
        drowned += apart > lists.penalties.scale * prepared.ordered.space.cost(city, other) ? 1 : 0;
    }
    CHECK(drowned < 75);
}

TEST_CASE("a matrix full of ties needs neither an ascent nor evolution") {
    Random random(1);
    const bool ties = GENERATE(false, true);
    const Instance instance =
        random_instance(random, 250, ties ? Layout::lattice : Layout::uniform, Metric::matrix);
    const Result result = solve(instance, {});
    CHECK((result.length == 0) == ties);
    for (const char* name : {"alpha", "eax"}) {
        CHECK((std::ranges::count(result.phases, name, &Phase::name) == 0) == ties);
    }
}

TEST_CASE("a search ends once its tour of a lattice is plainly optimal") {
    const Result result = solve(lattice_instance(20, 20, {10, 10}), {});
    CHECK(result.length == 4000);
    CHECK(std::ranges::count(result.phases, "kicks", &Phase::name) == 0);
}

TEST_CASE("a timed search takes the most members that fit in its memory") {
    constexpr City cities = 1'000'000;
    constexpr std::size_t gigabyte = std::size_t{1} << 30U;
    Options options;
    options.time_limit = 3600;
    const auto members = [&](std::optional<std::size_t> allowed) {
        return affordable_members({cities}, plan_for(options), 8, allowed);
    };
    CHECK(members({}) == 100);
    CHECK(members(1) == smallest_population);
    CHECK(members(1000 * gigabyte) == largest_population);
    for (const std::size_t allowed : {2 * gigabyte, 10 * gigabyte}) {
        const std::size_t estimate = estimate_memory({cities}, options, 8, allowed);
        CHECK(estimate <= allowed);
        CHECK(estimate > allowed / 10 * 9);
    }
}

TEST_CASE("the memory estimate counts the wide cells of a descent in three dimensions") {
    const Options options = with_preset(Preset::quick);
    CHECK(estimate_memory({400'000, false, true}, options, 2) >
          estimate_memory({400'000}, options, 2) / 2 * 3);
}

TEST_CASE("the memory estimate counts a population for each restart that runs at once") {
    Options options;
    const std::size_t one = estimate_memory({50'000}, options, 1);
    options.restarts = 64;
    CHECK(estimate_memory({50'000}, options, 32) > 30 * one);
}

TEST_CASE("a timed search keeps to the members that its memory allows") {
    Random random(2);
    Options options;
    options.time_limit = 0.1;
    Control control;
    control.memory = 1;
    control.checkpoint_every = 0;
    std::size_t most = 0;
    control.on_checkpoint = [&](const SearchState& state) {
        most = std::max(most, state.population.size());
    };
    const Instance instance = random_instance(random, 100);
    const FakeClock clock(50e-6);
    control.start = Clock::now();
    CHECK_FALSE(tour_fault(instance, solve_on(1, instance, options, control).tour));
    CHECK(most == smallest_population);
}

#ifndef __clang__ // Under the sanitizers this would take minutes.
TEST_CASE("a long seeding shows progress, and a search that is cancelled then keeps it") {
    Random random(3);
    std::vector<Point> points(32'000);
    std::ranges::generate(points, [&] { return Point{1e6 * random.unit(), 1e6 * random.unit()}; });
    const Instance instance{Space::from_points(Metric::euc_2d, points), {}};
    Options options = with_preset(Preset::good);
    options.population = 2;
    options.generations = 0;
    options.kicks = 0;
    const Cost from_two = solve(instance, options).length;

    options.population = 300;
    std::atomic<bool> cancelled = false;
    Control control;
    control.cancelled = &cancelled;
    control.on_improvement = [&](const Progress& progress) {
        cancelled = progress.length < from_two;
    };
    std::size_t members = 0;
    control.on_checkpoint = [&](const SearchState& state) { members = state.population.size(); };
    const Result result = solve(instance, options, control);
    CHECK(result.length < from_two);
    CHECK(result.length == tour_length(instance.space, result.tour));
    CHECK(members < 300);
    CHECK(result.cancelled);
}
#endif

} // namespace
} // namespace kdtour::testing
