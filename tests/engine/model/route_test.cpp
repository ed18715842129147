#include "engine/model/fixed_edges.hpp"
#include "engine/model/route.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/problems.hpp"

namespace kdtour::testing {
namespace {

enum class Kind { points, symmetric, asymmetric };

Problem random_problem(Random& random, City size, Kind kind, double unit) {
    if (kind != Kind::points) {
        return matrix_problem(size, kind == Kind::symmetric,
                              [&](City, City) { return unit * (random.below(1000) - 50); });
    }
    std::vector<Point> points(size);
    for (Point& point : points) {
        point = {unit * random.below(1000), unit * random.below(1000)};
    }
    return point_problem(points);
}

Ends random_ends(Random& random, City size) {
    const Order order = random_order(random, size);
    Ends ends;
    ends.open = random.below(3) > 0;
    ends.start = random.below(2) == 0 ? order.front() : no_city;
    ends.end = ends.open && random.below(2) == 0 ? order.back() : no_city;
    return ends;
}

} // namespace

TEST_CASE("open, asymmetric and real-valued problems give the shortest of all orders") {
    Random random(5);
    for (int round = 0; round < 108; ++round) {
        CAPTURE(round);
        const double unit = std::array{1.0, 1e-9, 0.37, 1e6}[random.below(4)];
        Problem problem =
            random_problem(random, 1 + round % 6, static_cast<Kind>(round / 6 % 3), unit);
        problem.ends = random_ends(random, problem.cities);
        const Reduction reduction = reduce(problem, id_from_one);
        const Length shortest = shortest_of_all_orders(problem);
        const Length slack = 1e-8 * (unit + std::abs(shortest));

        const Cost optimum = optimal_length(reduction.instance);
        CHECK(std::abs(length_of(reduction, optimum) - shortest) <= slack);
        CHECK(lower_bound_of(reduction, optimum) <= shortest + slack);

        const Answer answer = solve(reduction, {});
        CHECK(std::abs(answer.length - shortest) <= slack);
        CHECK(target_of(reduction, answer.length) >=
              optimum - (reduction.real_valued ? problem.cities : 0));
        CHECK((problem.ends.start == no_city || answer.route.front() == problem.ends.start));
        CHECK_FALSE(reduction.rescaled);
    }
}

TEST_CASE("the shortest route that avoids forbidden connections is found, or the search fails") {
    Random random(7);
    int failures = 0;
    for (int round = 0; round < 240; ++round) {
        CAPTURE(round);
        const double unit = round % 4 < 2 ? 1 : 0.37;
        const int lowest = round % 3 == 0 ? -500 : 0;
        std::int64_t count = 0;
        Problem problem = matrix_problem(3 + round % 5, round % 2 == 0, [&](City, City) {
            const bool allowed = random.below(5) < 3;
            count += allowed ? 0 : 1;
            return allowed ? unit * (lowest + random.below(1000)) : forbidden;
        });
        problem.ends = random_ends(random, problem.cities);
        const Length shortest = shortest_of_all_orders(problem);
        if (shortest == forbidden) {
            CHECK_THROWS_AS(solve(reduce(problem, id_from_one), {}), NoRouteFound);
            ++failures;
            continue;
        }
        const Reduction reduction = reduce(problem, id_from_one);
        CHECK(reduction.forbidden_connections == count);
        CHECK(std::abs(solve(reduction, {}).length - shortest) < 1e-4);
        CHECK(lower_bound(reduction) <= shortest + 1e-4);
        CHECK(target_of(reduction, 1e30) < reduction.instance.space.matrix.rules().penalty);
    }
    CHECK(failures > 20);
    CHECK(failures < 200);
}

TEST_CASE("a tour is found in a sparse graph that hides one") {
    Random random(8);
    for (const bool symmetric : {true, false}) {
        const City size = 150;
        const std::vector<City> place = positions_of(random_order(random, size));
        const Problem problem = matrix_problem(size, symmetric, [&](City a, City b) {
            const bool hidden = (place[a] + 1) % size == place[b] ||
                                (symmetric && (place[b] + 1) % size == place[a]);
            return hidden || random.below(size) < 3 ? 0.5 + random.below(100) : forbidden;
        });
        const Answer answer = solve(reduce(problem, id_from_one), {});
        CHECK(answer.length == plain_length(problem, answer.route));
    }
}

TEST_CASE("a forbidden leg, and a city that is cut off, are named") {
    const auto without = [](auto is_forbidden) {
        return reduce(
            matrix_problem(4, false,
                           [&](City a, City b) { return is_forbidden(a, b) ? forbidden : 1.0; }),
            id_from_one);
    };
    const Reduction one_way = without([](City a, City b) { return a == 3 && b == 0; });
    CHECK(route_fault(one_way, Route{0, 1, 2, 3}, id_from_one) ==
          "the connection from city 4 to city 1 is forbidden");
    CHECK_FALSE(route_fault(one_way, Route{3, 2, 1, 0}, id_from_one));
    CHECK_THROWS_WITH(without([](City a, City) { return a == 2; }),
                      "no tour avoids the forbidden connections: nothing leads from city 3 to "
                      "city 1");

    // Each edge joins one of four cities to one of the other five.
    const auto cost = [](City a, City b) { return (a < 4) == (b < 4) ? forbidden : 1.0; };
    CHECK_THROWS_WITH(lower_bound(reduce(matrix_problem(9, true, cost), id_from_one)),
                      "no tour avoids the 16 forbidden connections");
}

TEST_CASE("even a poor tour of split cities keeps one-way fixed edges and the path's ends") {
    Random random(6);
    for (const Ends ends : {Ends{}, Ends{true, 3, 5}}) {
        Problem problem = random_problem(random, 7, Kind::asymmetric, 1);
        problem.fixed_edges = {{1, 0}, {0, 4}, {3, 2}};
        problem.ends = ends;
        const Reduction reduction = reduce(problem, id_from_one);
        const FixedEdges fixed(reduction.instance.size(), reduction.instance.fixed_edges);
        for (int round = 0; round < 200; ++round) {
            Order tour = fixed.enforce(random_order(random, reduction.instance.size()));
            std::rotate(tour.begin(), tour.begin() + random.below(std::ssize(tour)), tour.end());
            REQUIRE_FALSE(route_fault(reduction, route_of(reduction, tour), id_from_one));
        }
        CHECK(route_fault(reduction, Route{3, 2, 4, 0, 1, 6, 5}, id_from_one) ==
              "the fixed edge 2-1 is missing");
    }
}

TEST_CASE("real lengths keep nine digits far from the origin, and under every metric") {
    const auto length = [](Point a, Point b, Distance distance = Distance::euclidean) {
        return length_text(
            route_length(reduce(point_problem({a, b}, distance), id_from_one), Route{0, 1}));
    };
    CHECK(length({1e12, 0}, {1000000000000.125, 0.125}) == "0.353553391");
    CHECK(length({0, 0}, {3e-30, 4e-30}) == "1e-29");
    CHECK(length({0, 0}, {1.5, 2}, Distance::manhattan) == "7");
    CHECK(length({0, 0}, {1.5, 2}, Distance::maximum) == "4");
    CHECK(length({0, 0}, {0, 180}, Distance::great_circle) == "40030228.9");
    CHECK(length({0, 0}, {0, 1e-6}, Distance::great_circle) == "0.22239016");
}

} // namespace kdtour::testing
