#include "engine/construct/fast_greedy.hpp"
#include "engine/tour/junctions.hpp"
#include "engine/tour/neighbours.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/searching.hpp"

#include <numeric>

namespace kdtour::testing {
namespace {

Cost turning_cost(const Space& space, Junction junction) {
    const auto [a, b, c, d] = junction;
    return space.cost(a, c) + space.cost(b, d) - space.cost(a, b) - space.cost(c, d);
}

/// The cities that can be reached from `start`.
std::set<City> subtour_of(const TourNeighbours& neighbours, City start) {
    std::set<City> reached;
    for (City previous = no_city, city = start; reached.insert(city).second;) {
        const auto [low, high] = neighbours[city];
        previous = std::exchange(city, low == previous ? high : low);
    }
    return reached;
}

Order locally_shortest_tour(const Prepared& prepared) {
    Order tour = fast_greedy(prepared.ordered, prepared.candidates, {}, {});
    prepared.descend_all(tour, Moves::lin_kernighan);
    return tour;
}

TEST_CASE("junctions ascend in cost, spare fixed edges, and each splits the tour in two") {
    Random random(1);
    Instance instance = random_instance(random, 600);
    fix_random_edges(random, instance, GENERATE(0.0, 0.1));
    const Prepared prepared(instance, random);
    const Space& space = prepared.ordered.space;
    const Order tour = locally_shortest_tour(prepared);
    const auto junctions =
        cheapest_junctions(prepared.ordered, prepared.candidates, TwoLevelTour(tour), 50);
    REQUIRE(junctions.size() == 50);
    CHECK(std::ranges::is_sorted(junctions, {},
                                 [&](Junction each) { return turning_cost(space, each); }));
    for (const Junction junction : junctions) {
        TourNeighbours neighbours = neighbours_in(tour);
        for (const auto [a, b] : junction.edges()) {
            REQUIRE(neighbours[a].has(b));
            CHECK_FALSE(prepared.ordered.fixed.contains(a, b));
        }
        exchange_edges(neighbours, junction.edges(), junction.turned().edges());
        CHECK(subtour_of(neighbours, junction.a).size() +
                  subtour_of(neighbours, junction.b).size() ==
              tour.size());
    }
}

TEST_CASE("the first junction is the cheapest of all pairs of distant edges") {
    Random random(GENERATE(1, 2, 3));
    const City size = 200;
    const Prepared prepared(random_instance(random, size), random, size - 1);
    const Space& space = prepared.ordered.space;
    const Order tour = locally_shortest_tour(prepared);
    const auto cheapest_with = [&](City least_loop) {
        Cost cheapest = infinite_cost;
        for (City i = 0; i < size; ++i) {
            for (City j = i + least_loop; j <= i + size - least_loop; ++j) {
                const Junction junction{tour[i], tour[(i + 1) % size], tour[(j + 1) % size],
                                        tour[j % size]};
                cheapest = std::min(cheapest, turning_cost(space, junction));
            }
        }
        return cheapest;
    };
    const auto first =
        cheapest_junctions(prepared.ordered, prepared.candidates, TwoLevelTour(tour), 1);
    REQUIRE(first.size() == 1);
    // The loop is measured from one of the four cities, which shifts it by one.
    CHECK(turning_cost(space, first[0]) <= cheapest_with(JunctionParams::least_loop + 1));
    CHECK(turning_cost(space, first[0]) >= cheapest_with(JunctionParams::least_loop - 1));
}

TEST_CASE("however a region's junctions are turned, every subtour passes through the region") {
    Random random(GENERATE(1, 2, 3));
    const Prepared prepared(random_instance(random, 1500), random);
    const Order order = locally_shortest_tour(prepared);
    const TwoLevelTour tour(order);
    Order region(200); // Cities with near numbers lie near each other.
    std::iota(region.begin(), region.end(), 600);
    const auto junctions = junctions_around(
        tour, region, cheapest_junctions(prepared.ordered, prepared.candidates, tour, 1000));
    REQUIRE(junctions.size() >= 2);
    std::set<City> cities(region.begin(), region.end());
    for (const Junction junction : junctions) {
        cities.insert({junction.a, junction.b, junction.c, junction.d});
    }
    CHECK(cities.size() == region.size() + 4 * junctions.size());
    for (int trial = 0; trial < 5; ++trial) {
        TourNeighbours neighbours = neighbours_in(order);
        for (const Junction junction : junctions) {
            if (random.below(2) == 0) {
                exchange_edges(neighbours, junction.edges(), junction.turned().edges());
            }
        }
        std::set<City> reached;
        for (const City city : region) {
            if (!reached.contains(city)) {
                reached.merge(subtour_of(neighbours, city));
            }
        }
        CHECK(reached.size() == order.size());
    }
}

TEST_CASE("a region takes no junction that the tour has lost") {
    Random random(4);
    const Prepared prepared(random_instance(random, 600), random);
    const auto junctions = cheapest_junctions(prepared.ordered, prepared.candidates,
                                              TwoLevelTour(locally_shortest_tour(prepared)), 100);
    const Order region = identity_order(100);
    CHECK(junctions_around(TwoLevelTour(prepared.random_tour(random)), region, junctions).empty());
}

} // namespace
} // namespace kdtour::testing
