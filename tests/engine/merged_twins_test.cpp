#include "engine/merged_twins.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/searching.hpp"

namespace kdtour::testing {
namespace {

constexpr City place_count = 60;

/// The place of each city: all places once, and then many of them again.
std::vector<City> places_with_twins(Random& random) {
    std::vector<City> places = identity_order(place_count);
    std::generate_n(std::back_inserter(places), 4 * place_count,
                    [&] { return random.below(place_count); });
    random.shuffle(places);
    return places;
}

std::optional<MergedTwins> twins_in(const Instance& instance) {
    return instance.space.has_points()
               ? MergedTwins::among_points(instance, OrderedInstance(instance))
               : MergedTwins::among_rows(instance);
}

TEST_CASE("cities at one place, or all but, cost nothing") {
    const auto kind = GENERATE(as<std::string>(), "points", "near", "matrix", "asymmetric");
    const bool is_open = GENERATE(false, true);
    CAPTURE(kind, is_open);
    Random random(3);
    const std::vector<Point> points = random_instance(random, place_count).space.points;
    const auto problem_of = [&](const std::vector<City>& places) {
        std::vector<Point> own;
        own.reserve(places.size());
        for (const City place : places) {
            own.push_back(
                {points[place].x + (kind == "near" ? 1e-5 * random.unit() : 0), points[place].y});
        }
        const auto cost = [&](City a, City b) {
            const double climb = kind == "asymmetric" ? std::max(0.0, own[b].y - own[a].y) : 0;
            return std::round(
                1000 * (std::sqrt(squared_distance(own[a], own[b])) + climb * own[a].x / 9000));
        };
        Problem problem =
            kind == "points" || kind == "near"
                ? point_problem(own)
                : matrix_problem(static_cast<City>(own.size()), kind == "matrix", cost);
        problem.ends.open = is_open;
        return reduce(std::move(problem), id_from_one);
    };
    Options options;
    options.restarts = 4; // One search can miss the optimum of the open asymmetric kind.
    const Length distinct = solve(problem_of(identity_order(place_count)), options).length;
    const Answer repeated = solve(problem_of(places_with_twins(random)), options);
    CHECK(repeated.length <= distinct * 1.001);
}

TEST_CASE("twins leave a tour and come back, and fixed edges stay") {
    Random random(4);
    for (const Metric metric : {Metric::euc_2d, Metric::euc_3d, Metric::geo, Metric::matrix}) {
        Instance instance = random_instance(random, place_count, Layout::uniform, metric);
        instance.space = instance.space.select(places_with_twins(random));
        fix_random_edges(random, instance, 0.05);
        const std::optional<MergedTwins> places = twins_in(instance);
        if (!places) {
            FAIL("found no twins");
            return;
        }
        const Result result = solve(places->instance(), with_preset(Preset::quick));
        const Order all = places->unmerged(result.tour);
        CHECK_FALSE(tour_fault(instance, all));
        CHECK(tour_length(instance.space, all) <= result.length + places->detours());
        CHECK(places->merged(all) == result.tour);
    }
}

TEST_CASE("a few cities with nothing around them are no twins") {
    Random random(5);
    for (City size = 2; size < 40; ++size) {
        CHECK_FALSE(twins_in(lattice_instance(size, 1, {10, 0})));
        Instance path = random_instance(random, 30);
        path.space.wildcard = 0;
        const std::optional<MergedTwins> twins = twins_in(path);
        CHECK((twins ? twins->instance().size() : 30) >= 20);
    }
}

TEST_CASE("a path through seven cities is the shortest") {
    Problem problem =
        point_problem({{59, 76}, {93, 94}, {64, 86}, {87, 15}, {1, 89}, {64, 15}, {97, 78}});
    problem.ends = {true, 0};
    CHECK(solve(reduce(problem, id_from_one), {}).length == Approx(241.730084));
}

} // namespace
} // namespace kdtour::testing
