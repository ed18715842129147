#include "engine/fixed_edges.hpp"
#include "io/solve_input.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/reading.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>

namespace kdtour::testing {
namespace {

enum class Kind { points, symmetric, asymmetric };

/// A small problem as a file, and its costs as plain numbers.
struct Posed {
    std::string file;
    std::string options;
    std::vector<std::vector<double>> costs;
    Reduction ends;
};

Posed random_problem(Random& random, City size, Kind kind, double unit) {
    Posed posed;
    posed.costs.assign(size, std::vector<double>(size));
    std::vector<Point> points(size);
    for (City a = 0; a < size; ++a) {
        points[a] = {unit * random.below(1000), unit * random.below(1000)};
        for (City b = 0; b < a; ++b) {
            const double apart = std::hypot(points[a].x - points[b].x, points[a].y - points[b].y);
            const auto any = [&] { return unit * (random.below(1000) - 50); };
            posed.costs[a][b] = kind == Kind::points ? apart : any();
            posed.costs[b][a] = kind == Kind::asymmetric ? any() : posed.costs[a][b];
        }
    }
    posed.file = kind == Kind::points
                     ? "x,y\n"
                     : fmt::format("TYPE: ATSP\nDIMENSION: {}\nEDGE_WEIGHT_SECTION\n", size);
    for (City a = 0; a < size; ++a) {
        if (kind == Kind::points) {
            posed.file += fmt::format("{},{}\n", points[a].x, points[a].y);
        }
        for (City b = 0; b < size && kind != Kind::points; ++b) {
            posed.file += fmt::format("{} ", posed.costs[a][b]);
        }
    }
    const Order order = random_order(random, size);
    posed.ends.open = random.below(3) > 0;
    posed.options = fmt::format("open={}", posed.ends.open);
    if (random.below(2) == 0) {
        posed.options += fmt::format(" start={}", (posed.ends.start = order.front()) + 1);
    }
    if (posed.ends.open && random.below(2) == 0) {
        posed.options += fmt::format(" end={}", (posed.ends.end = order.back()) + 1);
    }
    return posed;
}

double shortest_of_all_orders(const Posed& posed) {
    Route route(posed.costs.size());
    std::iota(route.begin(), route.end(), 0);
    double shortest = INFINITY;
    do {
        if ((posed.ends.start == no_city || route.front() == posed.ends.start) &&
            (posed.ends.end == no_city || route.back() == posed.ends.end)) {
            double length = posed.ends.open ? 0 : posed.costs[route.back()][route.front()];
            for (std::size_t i = 1; i < route.size(); ++i) {
                length += posed.costs[route[i - 1]][route[i]];
            }
            shortest = std::min(shortest, length);
        }
    } while (std::next_permutation(route.begin(), route.end()));
    return shortest;
}

} // namespace

TEST_CASE("open, asymmetric and real-valued problems give the shortest of all orders") {
    Random random(5);
    for (int round = 0; round < 108; ++round) {
        const double unit = std::array{1.0, 1e-9, 0.37, 1e6}[random.below(4)];
        const Posed posed =
            random_problem(random, 1 + round % 6, static_cast<Kind>(round / 6 % 3), unit);
        CAPTURE(posed.file, posed.options);
        const Input input = read_text(posed.file, posed.options);
        const double shortest = shortest_of_all_orders(posed);
        const double slack = 1e-8 * (unit + std::abs(shortest));

        const Cost optimum = optimal_length(input.instance);
        CHECK(std::abs(length_of(input, optimum) - shortest) <= slack);
        CHECK(lower_bound_of(input, optimum) <= shortest + slack);

        const Solution solution = solve_input(input, {}, {});
        const Length length = solution.record.length.value_or(INFINITY);
        CHECK(std::abs(length - shortest) <= slack);
        CHECK(target_of(input, length) >= optimum - (input.real_valued ? input.cities : 0));
        CHECK((posed.ends.start == no_city || solution.route.front() == posed.ends.start));
    }
}

TEST_CASE("even a poor tour of split cities keeps one-way fixed edges and the path's ends") {
    Random random(6);
    for (const char* options : {"", "open=true start=4 end=6"}) {
        const Input input = read_text(random_problem(random, 7, Kind::asymmetric, 1).file +
                                          "\nFIXED_EDGES_SECTION\n2 1\n1 5\n4 3\n",
                                      options);
        const FixedEdges fixed(input.instance.size(), input.instance.fixed_edges);
        for (int round = 0; round < 200; ++round) {
            Order tour = fixed.enforce(random_order(random, input.instance.size()));
            std::rotate(tour.begin(), tour.begin() + random.below(std::ssize(tour)), tour.end());
            REQUIRE_FALSE(route_fault(input, route_of(input, tour)));
        }
        CHECK(route_fault(input, Route{3, 2, 4, 0, 1, 6, 5}) == "the fixed edge 2-1 is missing");
    }
}

TEST_CASE("real lengths keep nine digits far from the origin, and under every metric") {
    const auto length = [](const char* text, const char* options = "") {
        return length_text(route_length(read_text(text, options), Route{0, 1}));
    };
    CHECK(length("x,y\n1e12,0\n1000000000000.125,0.125\n") == "0.353553391");
    CHECK(length("x,y\n0,0\n3e-30,4e-30\n") == "1e-29");
    CHECK(length("x,y\n0,0\n1.5,2\n", "metric=manhattan") == "7");
    CHECK(length("x,y\n0,0\n1.5,2\n", "metric=maximum") == "4");
    CHECK(length("lat,lon\n0,0\n0,180\n") == "40030228.9");
    CHECK(length("lat,lon\n0,0\n0,1e-6\n") == "0.22239016");
}

} // namespace kdtour::testing
