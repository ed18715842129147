#include "engine/asymmetric/assignment.hpp"
#include "engine/solve.hpp"
#include "spatial/costs_builder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

#include <numeric>

namespace kdtour::testing {
namespace {

/// Costs below `range`, less a few, and about `fixed_share` of the arcs of one tour fixed. Entering
/// a city costs up to `most_toll` more.
Instance random_split(Random& random, City size, int range, double fixed_share, int most_toll = 0) {
    std::vector<int> tolls(size);
    std::ranges::generate(tolls, [&] { return random.below(most_toll + 1); });
    const Costs costs = tabulated(size, CostShape::square, [&](City /*from*/, City to) {
        return random.below(range) - 2 + tolls[to];
    });
    const Cost most = range + most_toll;
    const MatrixRules rules{
        .is_split = true, .least = -2, .most = most, .barrier = (most + 3) * 2 * size};
    std::vector<Edge> fixed;
    const Order order = random_order(random, size);
    for (City from = 0; from < size; ++from) {
        fixed.push_back({from, size + from});
        if (random.unit() < fixed_share) {
            fixed.push_back({size + order[from], order[(from + 1) % size]});
        }
    }
    return {Space::from_matrix({costs, rules}), fixed, true};
}

Cost cheapest_of_all_assignments(const Arcs& arcs) {
    std::vector<City> next(arcs.size());
    std::iota(next.begin(), next.end(), 0);
    Cost cheapest = infinite_cost;
    do {
        Cost cost = 0;
        bool allowed = true;
        for (City from = 0; from < arcs.size(); ++from) {
            const City fixed = arcs.fixed_next(from);
            allowed = allowed && next[from] != from && (fixed == no_city || fixed == next[from]);
            cost += arcs.row(from)[next[from]];
        }
        cheapest = allowed ? std::min(cheapest, cost) : cheapest;
    } while (std::next_permutation(next.begin(), next.end()));
    return cheapest;
}

/// By dynamic programming over the sets of cities on a path from city 0.
Cost cheapest_of_all_tours(const Arcs& arcs) {
    const City size = arcs.size();
    const auto cost = [&](City from, City to) {
        const City fixed = arcs.fixed_next(from);
        return fixed == no_city || fixed == to ? arcs.row(from)[to] : Cost{1} << 40;
    };
    std::vector<Cost> paths(std::size_t{1} * size << size, Cost{1} << 50);
    paths[size] = 0;
    Cost cheapest = infinite_cost;
    for (int set = 1; set < 1 << size; set += 2) {
        for (City last = 0; last < size; ++last) {
            const Cost path = paths[set * size + last];
            for (City next = 1; next < size; ++next) {
                if ((set >> next & 1) == 0) {
                    Cost& longer = paths[(set | 1 << next) * size + next];
                    longer = std::min(longer, path + cost(last, next));
                }
            }
            cheapest = set + 1 == 1 << size ? std::min(cheapest, path + cost(last, 0)) : cheapest;
        }
    }
    return cheapest;
}

} // namespace

TEST_CASE("the assignment is the cheapest of all, and patches into a tour with its fixed arcs") {
    Random random(11);
    for (int round = 0; round < 180; ++round) {
        const Instance instance =
            random_split(random, 2 + round % 6, random.below(2) == 0 ? 3 : 1000,
                         std::array{0.0, 0.3, 1.0}[random.below(3)]);
        const Arcs arcs(instance);
        const Assignment assignment = cheapest_assignment(arcs, {}).value_or(Assignment{});
        REQUIRE(std::ssize(assignment.next) == arcs.size());
        CHECK(assignment.cost == cheapest_of_all_assignments(arcs));
        CHECK_FALSE(tour_fault(instance, patched_tour(arcs, assignment.next)));
        CHECK_FALSE(tour_fault(instance, nearest_arc_tour(arcs)));
    }
}

TEST_CASE("the prices prove a large assignment the cheapest, whether cheap arcs suffice or not") {
    Random random(15);
    for (int round = 0; round < 60; ++round) {
        const City size = 15 + random.below(60);
        const Instance instance =
            random_split(random, size, round % 2 == 0 ? 5 : 1000, 0, round % 3 == 0 ? 500 : 0);
        const Arcs arcs(instance);
        const auto [next, cost, price] = cheapest_assignment(arcs, {}).value_or(Assignment{});
        REQUIRE(std::ranges::is_permutation(next, identity_order(size)));
        Cost bound = std::reduce(price.begin(), price.end());
        for (City from = 0; from < size; ++from) {
            Cost least = infinite_cost;
            for (City to = 0; to < size; ++to) {
                least = to == from ? least : std::min(least, arcs.row(from)[to] - price[to]);
            }
            bound += least;
        }
        CHECK(bound == cost);
    }
}

TEST_CASE("branching brackets the optimum, and mostly meets it") {
    Random random(13);
    int proven = 0;
    constexpr int rounds = 120;
    for (int round = 0; round < rounds; ++round) {
        const Instance instance = random_split(random, 3 + round % 13, round % 5 == 0 ? 4 : 1000,
                                               round % 3 == 0 ? 0.2 : 0);
        const Arcs arcs(instance);
        const BoundedTour found =
            tour_from_assignment(arcs, cheapest_assignment(arcs, {}).value_or(Assignment{}), {});
        REQUIRE_FALSE(tour_fault(instance, found.tour));
        const Cost optimum = cheapest_of_all_tours(arcs);
        CHECK(found.bound <= optimum);
        CHECK(tour_length(instance.space, found.tour) >= optimum);
        proven += found.bound == tour_length(instance.space, found.tour) ? 1 : 0;
    }
    CHECK(proven > rounds * 9 / 10);
}

TEST_CASE("a split instance is solved from its assignment, unless the options say otherwise") {
    Random random(12);
    const Instance instance = random_split(random, 40, 1000, 0.1);
    Options options;
    options.preset = Preset::quick;
    options.bound = true;
    const Result result = solve(instance, options, {});
    CHECK(result.method.starts_with("assignment"));
    CHECK(result.lower_bound >=
          cheapest_assignment(Arcs(instance), {}).value_or(Assignment{}).cost);
    CHECK(result.lower_bound <= result.length);
    CHECK(lower_bound(instance) <= result.length);

    Options hurried;
    hurried.time_limit = 0;
    CHECK(solve(instance, hurried, {}).method.starts_with("nearest-arc"));

    options.construction = "nn";
    CHECK(solve(instance, options, {}).method.starts_with("nn"));

    const std::atomic<bool> raised = true;
    CHECK_FALSE(cheapest_assignment(Arcs(instance), {.cancelled = &raised}));
}

} // namespace kdtour::testing
