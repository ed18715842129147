#include "engine/tour/local_costs.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace kdtour::testing {

TEST_CASE("local costs are those of the space, scaled, plus the penalties") {
    Random random(1);
    for (const Metric metric : all_metrics) {
        for (const Layout layout : all_layouts) {
            Space space = random_instance(random, 60, layout, metric).space;
            space.radius = random.below(2) == 0 ? space.radius : 1e13;
            space.wildcard = space.has_points() && random.below(2) == 0 ? 7 : no_city;
            Penalties penalties{std::vector<Cost>(random.below(2) == 0 ? 0 : space.size),
                                1 + random.below(3)};
            std::ranges::generate(penalties.by_city, [&] { return random.below(100) - 50; });
            Order cities = random_order(random, space.size);
            cities.resize(40);
            const LocalCosts costs(space, cities, penalties);
            int wrong = 0;
            for (City a = 0; a < costs.size(); ++a) {
                for (City b = 0; b < costs.size(); ++b) {
                    const Cost added = penalties.empty() ? 0
                                                         : penalties.by_city[cities[a]] +
                                                               penalties.by_city[cities[b]];
                    wrong +=
                        costs(a, b) == space.cost(cities[a], cities[b]) * penalties.scale + added
                            ? 0
                            : 1;
                }
            }
            CAPTURE(metric, layout);
            CHECK(wrong == 0);
        }
    }
}

TEST_CASE("local costs on a sphere are exact for near points, and for angles of many turns") {
    Random random(2);
    for (const Metric metric : {Metric::geo, Metric::geom}) {
        for (const double centre : {0.0, 47.0, 89.5, 1e6, 1e12}) {
            for (const double spread : {1e-6, 0.02, 0.4, 170.0}) {
                std::vector<Point> points(100);
                for (Point& point : points) {
                    point = {centre + spread * random.unit(), centre + spread * random.unit()};
                }
                const Space space = Space::from_points(metric, points);
                const LocalCosts costs(space, identity_order(space.size), {});
                int wrong = 0;
                for (City a = 0; a < space.size; ++a) {
                    for (City b = 0; b < space.size; ++b) {
                        wrong += costs(a, b) == space.cost(a, b) ? 0 : 1;
                    }
                }
                CAPTURE(metric, centre, spread);
                CHECK(wrong == 0);
            }
        }
    }
}

} // namespace kdtour::testing
