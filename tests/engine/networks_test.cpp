#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/random_problems.hpp"

namespace kdtour::testing {
namespace {

/// A costly ring, and cheap chords of up to `reach` steps along it that lure a search away.
std::vector<Arc> ring_with_chords(Random& random, City cities, int chords, City reach) {
    const Order ring = random_order(random, cities);
    std::vector<Arc> arcs;
    for (City i = 0; i < cities; ++i) {
        arcs.push_back({ring[i], ring[(i + 1) % cities], 100.0 + random.below(100)});
        for (int chord = 0; chord < chords; ++chord) {
            const City j = std::clamp(i - reach + random.below(2 * reach + 1), 0, cities - 1);
            arcs.push_back({ring[i], ring[j], 1.0 + random.below(100)});
        }
    }
    return arcs;
}

/// An edge list holds each edge in one direction.
Problem random_network(Random& random, City cities, int chords, City reach, bool directed) {
    std::vector<Arc> arcs = ring_with_chords(random, cities, chords, reach);
    for (Arc& arc : std::span(arcs).first(directed ? 0 : arcs.size())) {
        arc = {std::min(arc.from, arc.to), std::max(arc.from, arc.to), arc.cost};
    }
    return network_problem(cities, arcs, directed);
}

std::string refusal_of(const Problem& problem) {
    try {
        static_cast<void>(reduce(problem, id_from_one));
    } catch (const NoRouteFound& error) {
        return error.what();
    }
    return "";
}

TEST_CASE("a network that has a tour gets one, whether it is local or random, directed or open") {
    Random random(1);
    Options options;
    options.preset = Preset::quick;
    for (int round = 0; round < 48; ++round) {
        const City cities = 20 + random.below(400);
        Problem problem = random_network(random, cities, 1 + round % 3,
                                         round % 8 < 6 ? 6 : cities / 2, round % 2 == 0);
        problem.ends.open = round % 5 == 0;
        const Reduction reduction = reduce(problem, id_from_one);
        CAPTURE(round, cities);
        const Answer answer = solve(reduction, options);
        REQUIRE(answer.length == plain_length(problem, answer.route));
    }
}

TEST_CASE("a graph and the matrix that forbids its missing edges give the same tour and bound") {
    Random random(2);
    Options options;
    options.bound = true;
    for (const bool directed : {false, true}) {
        Problem problem = random_network(random, 60, 2, 6, directed);
        REQUIRE(problem.costs.is_sparse());
        const Answer sparse = solve(reduce(problem, id_from_one), options);
        problem.costs = tabulated(problem.cities, CostShape::square, problem.costs);
        const Answer dense = solve(reduce(problem, id_from_one), options);
        CHECK(sparse.length == dense.length);
        CHECK(sparse.lower_bound <= sparse.length);
        CHECK(sparse.lower_bound > 0.95 * sparse.length);
    }
}

TEST_CASE("a large network is divided into cells, and gets the same tour on any threads") {
    Random random(3);
    const Reduction reduction = reduce(random_network(random, 4500, 1, 6, false), id_from_one);
    Options options;
    options.improvements = {"lk", "kicks"};
    options.kicks = 500;
    Route alone;
    with_threads(1, [&] { alone = solve(reduction, options).route; });
    CHECK(solve(reduction, options).route == alone);
}

TEST_CASE("a network without a tour is refused with the reason") {
    const auto network = [](City cities, std::initializer_list<Edge> edges, bool open = false) {
        std::vector<Arc> arcs;
        for (const auto [a, b] : edges) {
            arcs.push_back({a - 1, b - 1, 1});
        }
        Problem problem = network_problem(cities, arcs, false);
        problem.ends.open = open;
        return refusal_of(problem);
    };
    using Catch::Matchers::EndsWith;
    CHECK_THAT(network(4, {{1, 2}, {2, 3}, {3, 1}, {3, 4}}),
               EndsWith("city 4 has only one neighbour"));
    CHECK_THAT(network(4, {{1, 2}, {1, 3}, {1, 4}}, true), EndsWith("a path has only two ends"));
    const auto bow = {Edge{1, 2}, {2, 3}, {3, 1}, {3, 4}, {4, 5}, {5, 3}};
    CHECK_THAT(network(5, bow), EndsWith("city 3 is the only link between 2 parts of the network"));
    CHECK(network(5, bow, true).empty());
    CHECK_THAT(network(5, {{1, 3}, {1, 4}, {1, 5}, {2, 3}, {2, 4}, {2, 5}}),
               EndsWith("has too few left"));
}

TEST_CASE("no network that has a route is refused, and nearly all others are") {
    Random random(4);
    int hopeless = 0;
    int refused = 0;
    for (int round = 0; round < 1500; ++round) {
        const double share = 0.2 + 0.4 * random.unit();
        Problem problem = matrix_problem(2 + random.below(7), round % 2 == 0, [&](City, City) {
            return random.unit() < share ? 1 : forbidden;
        });
        problem.ends = {round % 3 == 0, round % 4 == 0 ? 0 : no_city};
        const bool has_route = exact_length(problem) != forbidden;
        const std::string refusal = refusal_of(problem);
        CAPTURE(round, refusal);
        REQUIRE((refusal.empty() || !has_route));
        hopeless += has_route ? 0 : 1;
        refused += refusal.empty() ? 0 : 1;
    }
    CHECK(refused > 0.95 * hopeless);
}

} // namespace
} // namespace kdtour::testing
