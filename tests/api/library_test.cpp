#include "base/random.hpp"
#include "base/stop.hpp"
#include "kdtour/kdtour.hpp"
#include "tests/support/catch.hpp"

#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

using namespace kdtour;

namespace {

constexpr double no_way = std::numeric_limits<double>::infinity();

std::vector<double> drawn_numbers(std::size_t count, std::uint64_t seed) {
    Random random(seed);
    std::vector<double> numbers(count);
    std::ranges::generate(numbers, [&] { return 80 * random.unit(); });
    return numbers;
}

std::vector<int> in_given_order(int cities) {
    std::vector<int> order(cities);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

double plain_cost(const TourProblem& problem, int cities, int a, int b) {
    if (!problem.matrix.empty()) {
        return problem.matrix[a * cities + b];
    }
    const double* p = &problem.points[a * problem.dimensions];
    const double* q = &problem.points[b * problem.dimensions];
    const double dx = std::abs(p[0] - q[0]);
    const double dy = std::abs(p[1] - q[1]);
    const double dz = problem.dimensions == 3 ? std::abs(p[2] - q[2]) : 0;
    constexpr double degree = std::numbers::pi / 180;
    switch (problem.metric) {
    case TourMetric::manhattan:
        return dx + dy + dz;
    case TourMetric::maximum:
        return std::max({dx, dy, dz});
    case TourMetric::great_circle:
        return 6371008.8 *
               std::acos(std::sin(p[0] * degree) * std::sin(q[0] * degree) +
                         std::cos(p[0] * degree) * std::cos(q[0] * degree) * std::cos(dy * degree));
    default:
        return std::hypot(dx, dy, dz);
    }
}

/// Infinite for an order that breaks one of the problem's rules.
double plain_length(const TourProblem& problem, const std::vector<int>& order) {
    const int cities = static_cast<int>(order.size());
    double length = 0;
    std::size_t held = 0;
    for (int i = 0; i < cities - (problem.open ? 1 : 0); ++i) {
        const int a = order[i];
        const int b = order[(i + 1) % cities];
        length += plain_cost(problem, cities, a, b);
        held += std::ranges::count_if(problem.fixed_edges, [&](TourEdge edge) {
            return (edge.from == a && edge.to == b) ||
                   (problem.matrix.empty() && edge.from == b && edge.to == a);
        });
    }
    const bool is_valid = held == problem.fixed_edges.size() &&
                          order.front() == problem.start.value_or(order.front()) &&
                          order.back() == problem.end.value_or(order.back());
    return is_valid ? length : no_way;
}

void require_optimal(const TourProblem& problem, int cities) {
    std::vector<int> order = in_given_order(cities);
    double optimum = no_way;
    do {
        optimum = std::min(optimum, plain_length(problem, order));
    } while (std::next_permutation(order.begin(), order.end()));

    const TourResult result = solve(problem, {.preset = TourPreset::best});
    REQUIRE(std::ranges::is_permutation(result.order, order));
    REQUIRE(std::abs(plain_length(problem, result.order) / optimum - 1) < 1e-9);
    REQUIRE(std::abs(result.length / optimum - 1) < 1e-9);
    const double bound = lower_bound(problem);
    REQUIRE(bound <= result.length);
    REQUIRE(bound > 0.7 * optimum);
}

void require_optimal_under_any_rules(TourProblem problem, int cities) {
    const std::vector<TourEdge> fixed{{6, 1}, {1, 4}};
    require_optimal(problem, cities);
    problem.start = 3;
    problem.fixed_edges = fixed;
    require_optimal(problem, cities);
    problem.open = true;
    problem.end = 5;
    require_optimal(problem, cities);
    problem.start = problem.end = std::nullopt;
    require_optimal(problem, cities);
}

std::string refusal_of(const TourProblem& problem, const TourOptions& options = {}) {
    try {
        return "none, and a length of " + std::to_string(solve(problem, options).length);
    } catch (const std::invalid_argument& error) {
        return error.what();
    }
}

} // namespace

TEST_CASE("the library finds the optimum of small problems under every metric and rule") {
    for (const TourMetric metric : {TourMetric::euclidean, TourMetric::manhattan,
                                    TourMetric::maximum, TourMetric::great_circle}) {
        for (int dimensions = 2; dimensions <= (metric == TourMetric::great_circle ? 2 : 3);
             ++dimensions) {
            const std::vector<double> points = drawn_numbers(7 * dimensions, dimensions);
            require_optimal_under_any_rules(
                {.points = points, .dimensions = dimensions, .metric = metric}, 7);
        }
    }
}

TEST_CASE("the library takes asymmetric costs with forbidden connections and any diagonal") {
    std::vector<double> costs = drawn_numbers(49, 5);
    costs[0] = std::nan("");
    costs[1] = costs[2 * 7 + 3] = costs[5 * 7 + 6] = no_way;
    require_optimal_under_any_rules({.matrix = costs}, 7);
}

TEST_CASE("the library takes a graph, with or without directions") {
    const std::vector<TourLink> edges{{0, 1, 1}, {1, 2, 1},      {2, 3, 1}, {3, 0, 9},
                                      {0, 3, 2}, {1, 1, no_way}, {2, 0, 1}};
    CHECK(solve({.graph = {4, edges}}).length == 5);
    CHECK(solve({.graph = {4, edges, true}}).length == 12);
    CHECK(solve({.open = true, .start = 1, .graph = {4, edges, true}}).order ==
          std::vector{1, 2, 0, 3});
    CHECK(lower_bound({.graph = {4, edges}}) == 5);
    CHECK_THROWS_AS(solve({.graph = {5, edges}}), std::runtime_error);
    CHECK_THROWS_AS(solve({.graph = {3, edges}}), std::invalid_argument);
}

TEST_CASE("a problem without a tour throws alone, and is left empty among many") {
    std::vector<double> cut_off(16, 1);
    std::fill_n(cut_off.begin(), 4, no_way);
    REQUIRE_THROWS_AS(solve({.matrix = cut_off}), std::runtime_error);

    const std::vector<double> square{0, 0, 1, 1, 0, 1, 1, 0};
    const std::vector<TourProblem> problems{{.matrix = cut_off}, {.points = square}, {}};
    const std::vector<TourResult> results = solve_many(problems);
    REQUIRE((results[0].order.empty() && results[0].length == no_way && !results[0].cancelled));
    REQUIRE(results[1].length == 4);
    REQUIRE((results[2].order.empty() && results[2].length == 0));
}

TEST_CASE("presets, budgets, a target and an initial tour steer the library's search") {
    const std::vector<double> points = drawn_numbers(600, 2);
    const TourProblem problem{.points = points};
    const TourResult quick = solve(problem, {.preset = TourPreset::quick});
    const TourResult good = solve(problem);
    REQUIRE(good.length < quick.length);
    REQUIRE(solve(problem, {.preset = TourPreset::paper}).length > good.length);
    REQUIRE(solve(problem, {.preset = TourPreset::quick, .kicks = 300}).length < quick.length);
    REQUIRE(solve(problem, {.preset = TourPreset::quick, .restarts = 8}).length < quick.length);
    REQUIRE(solve(problem, {.generations = 20, .population = 8}).length < quick.length);
    REQUIRE(solve(problem, {.time_limit = 3600, .target = quick.length}).length <=
            quick.length * (1 + 1e-8));
    REQUIRE(solve({.points = points, .initial_tour = good.order}, {.preset = TourPreset::quick})
                .length <= good.length);
}

TEST_CASE("a result says why its search ended, and whether it is proven optimal") {
    const std::vector<double> points = drawn_numbers(400, 2);
    const auto ends = [](const TourResult& result, TourEnding ending) {
        return result.ended_by == ending && result.optimal == (ending == TourEnding::proof);
    };
    const std::atomic<bool> cancel = true;
    const TourProblem problem{.points = points};
    CHECK(ends(solve({.points = std::span(points).first(10)}), TourEnding::proof));
    CHECK(ends(solve(problem, {.target = 1e9}), TourEnding::target));
    CHECK(ends(solve(problem, {.preset = TourPreset::quick}), TourEnding::convergence));
    CHECK(ends(solve(problem, {.preset = TourPreset::quick, .kicks = 9}), TourEnding::work));
    CHECK(ends(solve(problem, {.time_limit = 0}), TourEnding::time));
    CHECK(ends(solve(problem, {.cancel = &cancel}), TourEnding::signal));
    CHECK(ends(solve_many({&problem, 1}, {.cancel = &cancel})[0], TourEnding::signal));
}

TEST_CASE("many problems get the tours that each gets alone, unless the call is cancelled") {
    std::vector<std::vector<double>> numbers;
    std::vector<TourProblem> problems;
    for (int i = 0; i < 8; ++i) {
        numbers.push_back(drawn_numbers(20 + 10 * i, i));
        problems.push_back({.points = numbers.back(), .open = i % 2 == 1});
    }
    std::vector<TourResult> results;
    tbb::task_arena(4).execute([&] { results = solve_many(problems, {.seed = 7}); });
    for (std::size_t i = 0; i < problems.size(); ++i) {
        REQUIRE(results[i].order == solve(problems[i], {.threads = 1, .seed = 7}).order);
    }
    const std::atomic<bool> cancel = true;
    for (const TourResult& result : solve_many(problems, {.cancel = &cancel})) {
        REQUIRE((result.cancelled && result.order.empty()));
    }
}

TEST_CASE("problems that do not fit in the memory limit together take turns") {
    const std::vector<double> points = drawn_numbers(400, 6);
    const std::vector<TourProblem> problems(4, {.points = points});
    const Clock::time_point start = Clock::now();
    std::vector<TourResult> results;
    tbb::task_arena(4).execute([&] {
        results = solve_many(problems, {.time_limit = 0.1, .kicks = 1LL << 60, .memory_limit = 1});
    });
    // Each search lasts until its time limit, however fast the machine is.
    REQUIRE(seconds_since(start) > 0.35);
    for (const TourResult& result : results) {
        REQUIRE(std::ranges::is_permutation(result.order, in_given_order(200)));
    }
}

TEST_CASE("the library does all its work inside a cancelled task group") {
    const std::vector<double> points = drawn_numbers(30'000, 3);
    const std::vector<TourProblem> problems(3, {.points = points});
    const TourOptions options{.preset = TourPreset::quick};
    TourResult one;
    std::vector<TourResult> many;
    tbb::task_arena(4).execute([&] {
        tbb::task_group group;
        group.run_and_wait([&] {
            group.cancel();
            one = solve(problems[0], options);
            many = solve_many(problems, options);
        });
    });
    REQUIRE(one.order == solve(problems[0], options).order);
    for (const TourResult& result : many) {
        REQUIRE(result.order == one.order);
    }
}

TEST_CASE("an exception from the progress callback reaches the caller") {
    const std::vector<double> points = drawn_numbers(400, 4);
    for (int calls_left : {1, 3}) {
        const auto fail = [&](double, double) {
            if (--calls_left == 0) {
                throw std::domain_error("enough");
            }
        };
        REQUIRE_THROWS_AS(solve({.points = points}, {.on_progress = fail, .restarts = 4}),
                          std::domain_error);
    }
}

TEST_CASE("the library names what is wrong with a problem") {
    const std::vector<double> eight = drawn_numbers(8, 1);
    const std::vector<double> holed{0, std::nan(""), 1, 0};
    const std::vector<TourEdge> stray{{0, 4}};
    const std::vector<TourEdge> star{{0, 1}, {0, 2}, {0, 3}};
    const std::vector<int> repeating{0, 1, 1, 2};
    const std::vector<std::pair<std::string, std::string>> refusals{
        {refusal_of({.points = eight, .dimensions = 3}), "lacks a coordinate"},
        {refusal_of({.points = eight, .dimensions = 0}), "2 or 3 dimensions"},
        {refusal_of({.points = eight, .matrix = holed}), "not both"},
        {refusal_of({.matrix = eight}), "not square"},
        {refusal_of({.matrix = holed}), "from 0 to 1 is not a number"},
        {refusal_of({.points = holed}), "point 0"},
        {refusal_of({.points = eight, .start = -1}), "the start is -1"},
        {refusal_of({.points = eight, .end = 1}), "needs an open path"},
        {refusal_of({.points = eight, .open = true, .start = 1, .end = 1}), "same city"},
        {refusal_of({.points = eight, .open = true, .fixed_edges = stray}), "city is 4"},
        {refusal_of({.points = eight, .fixed_edges = star}), "all the fixed edges"},
        {refusal_of({.points = eight, .initial_tour = repeating}), "city 1 is visited twice"},
        {refusal_of({.points = eight}, {.population = 1}), "population"},
        {refusal_of({.points = eight}, {.target = std::nan("")}), "target"},
    };
    for (const auto& [message, expected] : refusals) {
        INFO(message);
        REQUIRE(message.find(expected) != std::string::npos);
    }
    const std::vector<TourProblem> problems{{.points = eight}, {.matrix = eight}};
    REQUIRE_THROWS_WITH(solve_many(problems), "problem 1: the matrix is not square");
    REQUIRE_THROWS_AS(solve_many(std::span(problems).first(1), {.restarts = 0}),
                      std::invalid_argument);
}

TEST_CASE("with the exact target linked in, the library proves a tour optimal") {
    const std::vector<double> points = drawn_numbers(120, 5);
    const std::vector<TourProblem> problems{{.points = points}, {.points = points, .open = true}};
    CHECK_FALSE(solve(problems[0]).lower_bound);
    for (const TourResult& result : solve_many(problems, {.prove = true})) {
        CHECK((result.optimal && result.ended_by == TourEnding::proof));
        CHECK(std::abs(result.lower_bound.value_or(0) / result.length - 1) < 1e-7);
    }
}
