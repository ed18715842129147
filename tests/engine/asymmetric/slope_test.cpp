#include "engine/asymmetric/slope.hpp"

#include "engine/asymmetric/symmetric_part.hpp"
#include "engine/model/fixed_edges.hpp"
#include "engine/model/route.hpp"
#include "engine/model/split_cities.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/random_problems.hpp"

namespace kdtour::testing {
namespace {

/// Whole distances in the plane. Each direction costs up to `noise` more.
Problem flat_problem(Random& random, City cities, int noise = 0) {
    const Space space = random_instance(random, cities).space;
    return matrix_problem(cities, noise == 0, [&](City a, City b) {
        return static_cast<double>(100 * space.cost(a, b) + random.below(noise + 1));
    });
}

Problem on_hills(Random& random, Problem problem) {
    std::vector<int> heights(problem.cities);
    std::ranges::generate(heights, [&] { return random.below(50'000); });
    problem.costs = replaced(problem.costs, [&](City from, City to) {
        return problem.costs(from, to) + heights[to] - heights[from];
    });
    return problem;
}

Slope slope_in(const Reduction& reduction) {
    return slope_of(reduction.instance, {}).value_or(Slope{});
}

TEST_CASE("symmetric costs on hills give the flat tour's length and bound") {
    Random random(1);
    Problem flat = flat_problem(random, 150);
    if (GENERATE(false, true)) {
        std::vector<Arc> arcs;
        for (City city = 0; city < 3 * flat.cities; ++city) {
            const Edge edge{city / 3, (city / 3 + 1 + city % 3) % flat.cities};
            arcs.push_back({edge.a, edge.b, flat.costs(edge.a, edge.b)});
        }
        flat = network_problem(flat.cities, arcs, false);
    }
    const Reduction level = reduce(flat, id_from_one);
    const Reduction hilly = reduce(on_hills(random, flat), id_from_one);
    REQUIRE((hilly.asymmetric && slope_in(hilly).is_exact));
    const Length length = solve(level, {}).length;
    CHECK(solve(hilly, {}).length <= length * 1.001);
    CHECK(lower_bound(hilly) >= lower_bound(level) * 0.999);
    CHECK(lower_bound(hilly) <= length);
}

TEST_CASE("the symmetric part ranks tours as the directed costs do, with any ends or one arc") {
    Random random(2);
    for (int round = 0; round < 60; ++round) {
        Problem problem = on_hills(random, flat_problem(random, 9));
        problem.ends = {round % 2 == 0, round % 3 == 0 ? 2 : no_city, round % 4 == 0 ? 5 : no_city};
        problem.fixed_edges.resize(round % 4 == 1 ? 1 : 0, {7, 3});
        const Reduction reduction = reduce(problem, id_from_one);
        const SymmetricPart part(reduction.instance, slope_in(reduction));
        REQUIRE(part.is_exact());
        const Result best = solve(part.instance(), {});
        const Order tour = part.directed(best.tour);
        REQUIRE(!tour_fault(reduction.instance, tour));
        REQUIRE(tour_length(reduction.instance.space, tour) == exact_length(problem));
        REQUIRE(part.directed_length(best.length) == exact_length(problem));
        REQUIRE(tour_length(part.instance().space, part.undirected(tour)) == best.length);
    }
}

TEST_CASE("a symmetric tour is turned to keep fixed arcs that lead both ways round") {
    Random random(3);
    for (int round = 0; round < 60; ++round) {
        Problem problem = flat_problem(random, 16);
        problem.directed = true;
        problem.ends = {round % 2 == 0, round % 3 == 0 ? 0 : no_city};
        for (City city = 1; city < problem.cities; ++city) {
            problem.fixed_edges.insert(problem.fixed_edges.end(),
                                       city % 14 == 1 || random.below(2) == 0 ? 1 : 0,
                                       {city - 1, city});
        }
        const Reduction reduction = reduce(problem, id_from_one);
        const SymmetricPart part(reduction.instance, slope_in(reduction));
        REQUIRE(!part.is_exact());
        const Order any = FixedEdges(part.instance().size(), part.instance().fixed_edges)
                              .enforce(random_order(random, part.instance().size()));
        REQUIRE(!route_fault(reduction, route_of(reduction, part.directed(any)), id_from_one));
    }
}

TEST_CASE("hills are levelled under asymmetric costs too, and random costs are left alone") {
    Random random(4);
    const Reduction hilly = reduce(on_hills(random, flat_problem(random, 100, 3000)), id_from_one);
    const Slope slope = slope_in(hilly);
    CHECK((!slope.is_exact && slope.asymmetry > 0.03));
    const Space level = Space::from_matrix(levelled(hilly.instance, slope).value_or(Matrix()));
    REQUIRE(level.size == 200);
    const Order tour = split_tour(random_order(random, 100));
    CHECK(tour_length(level, tour) == tour_length(hilly.instance.space, tour));

    const Reduction scattered = reduce(
        matrix_problem(100, false, [&](City, City) { return random.below(10'000); }), id_from_one);
    CHECK(!levelled(scattered.instance, slope_in(scattered)));
}

TEST_CASE("a search of the symmetric part goes on from each checkpoint to the same tour") {
    Random random(5);
    const bool is_exact = GENERATE(false, true);
    Problem problem =
        on_hills(random, flat_problem(random, is_exact ? 40 : 600, is_exact ? 0 : 10));
    problem.ends.open = true;
    Options options;
    options.population = 4;
    options.generations = 3;
    const Instance instance = reduce(problem, id_from_one).instance;
    std::vector<SearchState> states;
    Control control;
    control.checkpoint_every = 0;
    control.on_checkpoint = [&](const SearchState& state) { states.push_back(state); };
    const Result whole = solve(instance, options, control);
    REQUIRE(states.size() > 3);
    for (std::size_t i = 0; i < states.size(); i += states.size() / 3) {
        Control resumed;
        resumed.initial = states[i];
        CAPTURE(i);
        CHECK(solve(instance, options, resumed).tour == whole.tour);
    }
}

} // namespace
} // namespace kdtour::testing
