#include "engine/candidates/refined.hpp"
#include "engine/schedule/memory.hpp"
#include "engine/search_plan.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/searching.hpp"

#include <numeric>

namespace kdtour::testing {
namespace {

TEST_CASE("penalties sum to 0, and are finer than a unit where costs are small") {
    Random random(1);
    const double side = GENERATE(60.0, 1e7);
    const Refinement level = GENERATE(Refinement::brief, Refinement::deep, Refinement::wide);
    std::vector<Point> points(400);
    std::ranges::generate(points, [&] {
        return Point{side * random.unit(), side * random.unit()};
    });
    const Prepared prepared({Space::from_points(Metric::euc_2d, points), {}}, random);
    const Order& tour = prepared.part.tour();
    const Candidates refined =
        refined_candidates(prepared.ordered, prepared.candidates, tour, level, {});
    const Penalties& penalties = refined.penalties;
    CHECK(std::reduce(penalties.by_city.begin(), penalties.by_city.end()) == 0);
    CHECK(std::set(penalties.by_city.begin(), penalties.by_city.end()).size() > 100);
    CHECK((penalties.scale > 1) == (side < 100));
    CHECK(Subproblem::whole(prepared.ordered, refined, tour).length(tour) ==
          penalties.scale * prepared.length(tour));
}

TEST_CASE("an ascent rises on scattered points, and not on a lattice") {
    Random random(1);
    const double jitter = GENERATE(0.0, 100.0);
    std::vector<Point> points;
    for (int x = 0; x < 20; ++x) {
        for (int y = 0; y < 20; ++y) {
            points.push_back({100 * x + jitter * random.unit(), 100 * y + jitter * random.unit()});
        }
    }
    const Prepared prepared({Space::from_points(Metric::euc_2d, points), {}}, random);
    const Candidates refined = refined_candidates(
        prepared.ordered, prepared.candidates, prepared.part.tour(), Refinement::brief, {}, true);
    CHECK(refined.penalties.empty() == (jitter == 0));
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

TEST_CASE("good builds no more members once the first few agree, unless it is given their number") {
    Options options = with_preset(Preset::good);
    options.population = GENERATE(std::optional<int>(), std::optional(20));
    Control control;
    control.checkpoint_every = 0;
    std::ptrdiff_t last = 0;
    control.on_checkpoint = [&](const SearchState& state) {
        last = state.population.empty() ? last : std::ssize(state.population);
    };
    CHECK(solve(lattice_instance(100, 1, {10, 0}), options, control).length == 2 * 990);
    CHECK(last == options.population.value_or(8));
}

TEST_CASE("a timed search takes the most members that fit in its memory") {
    constexpr City cities = 1'000'000;
    constexpr std::size_t gigabyte = std::size_t{1} << 30U;
    Options options;
    options.time_limit = 3600;
    const auto members = [&](std::optional<std::size_t> allowed) {
        return affordable_members({cities}, options, 8, allowed);
    };
    CHECK(members({}) == 100);
    CHECK(members(1) == fewest_members);
    CHECK(members(1000 * gigabyte) == most_members);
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

TEST_CASE("a timed search keeps to the members that its memory allows") {
    Random random(2);
    Options options;
    options.time_limit = 0.3;
    Control control;
    control.memory = 1;
    control.checkpoint_every = 0;
    std::size_t most = 0;
    control.on_checkpoint = [&](const SearchState& state) {
        most = std::max(most, state.population.size());
    };
    const Instance instance = random_instance(random, 100);
    CHECK_FALSE(tour_fault(instance, solve(instance, options, control).tour));
    CHECK(most <= fewest_members);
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
