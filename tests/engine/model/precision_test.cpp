#include "engine/model/route.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/problems.hpp"

namespace kdtour::testing {
namespace {

std::vector<Point> unit_square(Random& random, City size) {
    std::vector<Point> points(size);
    for (Point& point : points) {
        point = {random.below(1'000'000) / 1e6, random.below(1'000'000) / 1e6};
    }
    return points;
}

bool warns_of_precision(const auto& warnings) {
    return warnings.size() == 1 && std::string(warnings[0]).starts_with("precision is short");
}

} // namespace

TEST_CASE("huge costs take no precision from the others, even where a tour must use them") {
    Random random(11);
    for (int round = 0; round < 120; ++round) {
        CAPTURE(round);
        const double huge = std::array{1e9, 1e12, 1e15, 1e300}[round / 2 % 4];
        Problem problem = matrix_problem(7, round % 2 == 0, [&](City, City) {
            return random.below(5) == 0 ? huge * (1 + random.below(3))
                                        : 0.01 + random.below(1'000'000) / 1e6;
        });
        problem.ends.open = round % 3 == 0;
        const Reduction reduction = reduce(problem, id_from_one);
        const Length shortest = shortest_of_all_orders(problem);
        const Answer answer = solve(reduction, {});
        CHECK(std::abs(answer.length - shortest) <= 1e-8 * shortest);
        CHECK(lower_bound(reduction) <= shortest);
        CHECK((answer.optimal && answer.warnings.empty()));
    }
}

TEST_CASE("a search that needs a capped cost goes on under a higher cap") {
    // Two rings of cheap edges meet in city 0 alone, so a tour needs one edge from ring to ring.
    const bool is_whole = GENERATE(false, true);
    const auto on_ring = [](City a, City b) {
        return a - b == 1 ? a != 31 : b == 0 && (a == 30 || a == 31 || a == 59);
    };
    const double cheap = is_whole ? 1 : 0.001;
    const Problem problem = matrix_problem(60, false, [&](City a, City b) {
        return on_ring(std::max(a, b), std::min(a, b)) ? cheap + (a < b ? cheap : 0)
               : a == 1 && b == 59                     ? 2e14
                                                       : 1e15;
    });
    const Reduction reduction = reduce(problem, id_from_one);
    REQUIRE(reduction.cost_cap < 2e14);
    std::vector<Cost> reported;
    Control control;
    control.on_improvement = [&](const Progress& best) { reported.push_back(best.length); };
    Options options;
    options.bound = true;
    const Answer answer = solve(reduction, options, control);
    CHECK(answer.length == Approx(2e14));
    CHECK(answer.lower_bound <= answer.length);
    CHECK(answer.warnings.empty());
    CHECK(reported.empty()); // Each would have been too short.

    options.time_limit = 0;
    const Answer hurried = solve(reduction, options);
    CHECK((!hurried.optimal && hurried.warnings.size() == 1));
}

TEST_CASE("a bound on real costs is rounded down") {
    for (const long double length : {1.234567896L, -1.234567894L, 0.9999999996L, 123456789012.7L}) {
        CHECK(nine_digits(length) > length);
        CHECK(nine_digits_down(length) <= length);
        CHECK(length - nine_digits_down(length) < ninth_digit(length));
    }
}

TEST_CASE("a huge cost in a large matrix leaves the tour as short as it was without") {
    Random random(12);
    Problem problem =
        matrix_problem(200, false, [&](City, City) { return random.below(1'000'000) / 1e6; });
    const Answer plain = solve(reduce(problem, id_from_one), {});
    problem = with_cost(problem, {plain.route[0], plain.route[2], 1e15});
    const Reduction reduction = reduce(problem, id_from_one);
    CHECK(reduction.rescaled);
    CHECK(solve(reduction, {}).length < plain.length * 1.01);
}

TEST_CASE("whole costs too large to add up are capped, and a tour that has one is measured truly") {
    const Problem problem =
        matrix_problem(60, false, [](City a, City b) { return b == (a + 1) % 60 ? 1.0 : 1e15; });
    const Reduction reduction = reduce(problem, id_from_one);
    Route route = solve(reduction, {}).route;
    CHECK(route_length(reduction, route) == 60);
    std::ranges::reverse(route);
    CHECK(route_length(reduction, route) == 6e16L);
    CHECK(has_capped_leg(reduction, route));
}

TEST_CASE("a distant city leaves the others their order, or draws a warning") {
    Random random(13);
    for (const double far : {1e7, 1e9, 1e10}) {
        for (int round = 0; round < 10; ++round) {
            Problem problem = point_problem(unit_square(random, 7));
            problem.points[round % 7] = {far, far / 2};
            const Reduction reduction = reduce(problem, id_from_one);
            CHECK(reduction.warnings.empty());
            CHECK(plain_length(problem, solve(reduction, {}).route) <
                  shortest_of_all_orders(problem) + 1e-3);
        }
    }
    Problem problem = point_problem(unit_square(random, 500));
    problem.points[7].x = 1e15;
    CHECK(warns_of_precision(reduce(problem, id_from_one).warnings));
    CHECK(warns_of_precision(reduce(matrix_problem(50, true,
                                                   [&](City a, City) {
                                                       return a == 49 ? 1e15
                                                                      : random.below(1000) / 1e3;
                                                   }),
                                    id_from_one)
                                 .warnings));
}

TEST_CASE("ordinary points are scaled by their extent, with twins or without") {
    Random random(14);
    for (const City size : {4, 10, 1000, 100'000}) {
        std::vector<Point> points = unit_square(random, size);
        for (City city = 1; city < size && size == 10; city += 2) {
            points[city] = {points[city - 1].x + 1e-13, points[city - 1].y};
        }
        const Reduction reduction = reduce(point_problem(points), id_from_one);
        CHECK_FALSE(reduction.rescaled);
        CHECK(reduction.warnings.empty());
    }
}

} // namespace kdtour::testing
