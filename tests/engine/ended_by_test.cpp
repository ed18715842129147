#include "tests/support/catch.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/searching.hpp"

namespace kdtour::testing {
namespace {

TEST_CASE("a search says why it ended") {
    Random random(1);
    const Instance instance =
        random_instance(random, 300, GENERATE(Layout::uniform, Layout::duplicates));
    const auto ending = [&](const std::function<void(Options&)>& set, const Control& control = {}) {
        Options options;
        set(options);
        const Result result = solve(instance, options, control);
        CHECK_FALSE(result.optimal);
        return name_of(ended_by_names, result.ended_by);
    };
    CHECK(ending([](Options&) {}) == "work");
    CHECK(ending([](Options& options) { options.preset = Preset::quick; }) == "convergence");
    CHECK(ending([](Options& options) { options.preset = Preset::paper; }) == "convergence");
    CHECK(ending([](Options& options) { options.population = 8; }) == "convergence");
    CHECK(ending([](Options& options) {
              options.population = 2;
              options.generations = 2;
          }) == "work");
    CHECK(ending([](Options& options) { options.time_limit = 0.02; }) == "time");
    CHECK(ending([](Options& options) { options.target = 1'000'000; }) == "target");
    const std::atomic<bool> raised = true;
    Control cancelled;
    cancelled.cancelled = &raised;
    CHECK(ending([](Options&) {}, cancelled) == "signal");
}

TEST_CASE("each kind of proof ends a search that has all night, and is reported") {
    Random random(2);
    Options options;
    options.time_limit = 36000;
    const auto any_cost = [&](City, City) { return random.below(100'000); };
    for (const Instance& instance :
         {random_instance(random, 12), lattice_instance(20, 20, {10, 10}),
          reduce(matrix_problem(30, false, any_cost), id_from_one).instance}) {
        const Result result = solve(instance, options);
        CHECK(result.optimal);
        CHECK(result.ended_by == EndedBy::proof);
        CHECK_FALSE(result.lower_bound); // None was asked for.
    }
}

TEST_CASE("the paper's methods and hand-picked ones run as they are on the smallest instances") {
    Random random(3);
    for (City size = 4; size <= 7; ++size) {
        const Instance instance = random_instance(random, size);
        CHECK(solve(instance, with_preset(Preset::paper)).method == "dnn+comb2");
        for (const std::string& method : improvement_names()) {
            Options options;
            options.improvements = {method};
            options.population = 6;
            CHECK(solve(instance, options).method == "multilevel+" + method);
        }
    }
}

TEST_CASE("a proof for merged twins proves nothing for all cities") {
    // Each place of a lattice holds two cities that are nearly, but not quite, twins.
    Instance instance = lattice_instance(16, 16, {1000, 1000});
    std::vector<Point> points = instance.space.points;
    Random random(4);
    for (const Point point : instance.space.points) {
        points.push_back({point.x + 20 * random.unit(), point.y + 20 * random.unit()});
    }
    CHECK_FALSE(solve(Instance{Space::from_points(Metric::euc_2d, points), {}}, {}).optimal);
}

} // namespace
} // namespace kdtour::testing
