// Ceilings on the gap at fixed work, for each family of instances. The gap is measured from the
// lower bound, so no length is stored. Each ceiling lies a little above what the search reaches.

#include "engine/solve.hpp"
#include "spatial/costs_builder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/searching.hpp"

#include <cmath>

namespace kdtour::testing {
namespace {

Problem points_problem(City cities, Distance distance, const std::function<Point()>& draw) {
    Problem problem;
    problem.cities = cities;
    problem.distance = distance;
    std::generate_n(std::back_inserter(problem.points), cities, draw);
    return problem;
}

Problem mirrored_problem(City size, const std::function<double(City, City)>& cost, bool symmetric) {
    Problem problem;
    problem.cities = size;
    problem.metric = Metric::matrix;
    problem.costs = tabulated(size, symmetric ? CostShape::upper : CostShape::square,
                              [&](City a, City b) { return a == b ? 0 : cost(a, b); });
    return problem;
}

Problem family_problem(std::string_view family, City cities) {
    Random random(1);
    const auto anywhere = [&] { return Point{random.unit(), random.unit()}; };
    Problem problem = points_problem(cities, Distance::euclidean, anywhere);
    const std::vector<Point> places = problem.points;
    const auto near_one_of = [&](int count, double spread) {
        return points_problem(cities, Distance::euclidean, [&] {
            const Point centre = places[random.below(count)];
            const Point step = anywhere();
            return Point{centre.x + spread * step.x, centre.y + spread * step.y};
        });
    };
    if (family == "clustered") {
        problem = near_one_of(12, 0.05);
    } else if (family == "repeated") {
        problem = near_one_of(cities / 4, 0);
    } else if (family == "lattice") {
        const auto side = static_cast<int>(std::sqrt(cities * 8 / 3));
        problem = points_problem(cities, Distance::manhattan, [&] {
            return Point{1.0 * random.below(side), 1.0 * random.below(side)};
        });
    } else if (family == "globe") {
        problem = points_problem(cities, Distance::great_circle, [&] {
            return Point{160 * random.unit() - 80, 360 * random.unit()};
        });
    } else if (family == "space") {
        std::generate_n(std::back_inserter(problem.z), cities, [&] { return random.unit(); });
    } else if (family == "open") {
        problem.ends.open = true;
    } else if (family == "matrix" || family == "asymmetric") {
        const auto any_cost = [&](City, City) { return random.below(1'000'000); };
        problem = mirrored_problem(cities, any_cost, family == "matrix");
    } else if (family == "roads") {
        const auto detour = [&](City a, City b) {
            return std::sqrt(squared_distance(places[a], places[b])) * (1 + 0.3 * random.unit());
        };
        problem = mirrored_problem(cities, detour, false);
    }
    return problem;
}

struct Ceilings {
    std::string_view family;
    City cities;
    double quick; ///< per cent above the lower bound
    double good;
    double evolved; ///< with 100 members, or 30 on a large instance
};

TEST_CASE("each family stays under its ceilings on the gap") {
    const Ceilings ceilings = GENERATE(values<Ceilings>({
        {"uniform", 600, 3.1, 0.75, 0.75},
        {"clustered", 600, 2.5, 0.6, 0.6},
        {"repeated", 600, 2.0, 0.75, 0.75},
        {"lattice", 600, 4.0, 1.2, 1.2},
        {"globe", 600, 2.8, 0.9, 0.9},
        {"space", 600, 1.4, 0.3, 0.3},
        {"open", 600, 3.0, 0.75, 0.75},
        {"matrix", 300, 0.3, 0.1, 0.1},
        {"asymmetric", 300, 0.01, 0.01, 0.01},
        {"roads", 200, 12, 1.0, 1.0},
        {"uniform", 5000, 2.5, 0.93, 0.91},
        {"clustered", 5000, 2.1, 0.72, 0.72},
        {"repeated", 8000, 2.7, 0.86, 0.86},
        {"lattice", 3000, 3.4, 0.95, 0.9},
        {"space", 3000, 1.1, 0.3, 0.3},
        {"open", 2000, 2.9, 0.87, 0.9},
        {"matrix", 1300, 0.45, 0.03, 0.03},
    }));
    CAPTURE(ceilings.family, ceilings.cities);
    const Reduction reduction =
        reduce(family_problem(ceilings.family, ceilings.cities), std::identity());
    Options evolving;
    evolving.population = ceilings.cities < 1000 ? 100 : 30;
    evolving.bound = true;
    const Answer evolved = solve(reduction, evolving);
    const auto gap = [&](const Answer& answer) {
        return percent_above(answer.length, evolved.lower_bound.value_or(1));
    };
    CHECK(gap(solve(reduction, with_preset(Preset::quick))) < ceilings.quick);
    CHECK(gap(solve(reduction, with_preset(Preset::good))) < ceilings.good);
    CHECK(gap(evolved) < ceilings.evolved);
}

TEST_CASE("each seed gives the preset quick a tour of its own") {
    const Reduction reduction = reduce(family_problem("uniform", 600), std::identity());
    std::set<Route> routes;
    Options options = with_preset(Preset::quick);
    for (; options.seed <= 5; ++options.seed) {
        routes.insert(solve(reduction, options).route);
    }
    CHECK(routes.size() == 5);
}

} // namespace
} // namespace kdtour::testing
