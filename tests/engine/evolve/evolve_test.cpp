#include "engine/evolve/population.hpp"
#include "engine/improve/descent.hpp"
#include "engine/tour/cycles.hpp"
#include "engine/tour/exchange.hpp"
#include "tests/support/searching.hpp"
#include "tests/support/variety.hpp"

#include <cmath>
#include <map>

namespace kdtour::testing {
namespace {

std::vector<Order> rough_tours(const Prepared& prepared, Random& random, int count) {
    std::vector<Order> tours;
    for (int i = 0; i < count; ++i) {
        tours.push_back(prepared.random_tour(random));
        prepared.descend_all(tours.back(), Moves::or_opt);
    }
    return tours;
}

std::multiset<Edge> only_in(const Order& one, const Order& other) {
    std::multiset<Edge> edges;
    std::ranges::set_difference(edges_of(one), edges_of(other), std::inserter(edges, edges.end()));
    return edges;
}

double entropy(const std::vector<Order>& tours) {
    std::map<Edge, double> shares;
    for (const Order& tour : tours) {
        for (const Edge edge : edges_of(tour)) {
            shares[edge] += 1.0 / static_cast<double>(tours.size());
        }
    }
    double sum = 0;
    for (const auto& entry : shares) {
        sum -= entry.second * std::log(entry.second);
    }
    return sum;
}

TEST_CASE("AB-cycles alternate, and use each differing edge once") {
    Random random(1);
    for (int trial = 0; trial < 100; ++trial) {
        const City size = 5 + random.below(30);
        const std::array tours{random_order(random, size), random_order(random, size)};
        AbCycles cycles(size);
        cycles.decompose(neighbours_in(tours[0]), neighbours_in(tours[1]), random);
        std::array<std::multiset<Edge>, 2> used;
        for (std::size_t index = 0; index < cycles.count(); ++index) {
            const auto cycle = cycles[index];
            for (std::size_t i = 0; i < cycle.size(); ++i) {
                const City next = cycle[(i + 1) % cycle.size()];
                used[i % 2].insert({std::min(cycle[i], next), std::max(cycle[i], next)});
            }
        }
        CHECK(used[0] == only_in(tours[0], tours[1]));
        CHECK(used[1] == only_in(tours[1], tours[0]));
    }
}

TEST_CASE("a block takes both halves of a double bridge, though they share no city") {
    const Order parent{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    const TourNeighbours donor = neighbours_in({0, 1, 2, 9, 10, 11, 6, 7, 8, 3, 4, 5});
    Random random(6);
    AbCycles cycles(12);
    cycles.decompose(neighbours_in(parent), donor, random);
    REQUIRE(cycles.count() == 2);
    CycleGraph graph(12);
    graph.survey(cycles, parent, positions_of(parent), donor);
    BlockSearch blocks;
    blocks.start(cycles, graph);
    CHECK(blocks.around(0, random).size() == 2);
    CHECK(blocks.around(1, random).size() == 2);
}

TEST_CASE("a contracted tour takes the exchanges that the whole tour takes") {
    Random random(7);
    int made = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const City size = 5 + random.below(150);
        const Order order = random_order(random, size);
        const std::vector<City> position = positions_of(order);
        // Each swaps the ends of two edges, in the way that leaves one tour or in the other.
        std::vector<Exchange> exchanges;
        ContractedTour contracted;
        contracted.reset(order, position);
        for (int count = 1 + random.below(12); count > 0; --count) {
            const City first = random.below(size);
            const City second = (first + 2 + random.below(size - 3)) % size;
            const Edge a{order[first], order[(first + 1) % size]};
            Edge b{order[second], order[(second + 1) % size]};
            if (random.below(3) == 0) {
                std::swap(b.a, b.b);
            }
            exchanges.push_back({{a, b}, {{a.a, b.a}, {a.b, b.b}}});
            contracted.keep(exchanges.back().removed);
        }
        TwoLevelTour whole(order);
        for (const Exchange& exchange : exchanges) {
            const bool is_made = fits(whole, exchange) && try_exchange(whole, exchange);
            REQUIRE(contracted.try_exchange(exchange.removed, exchange.added) == is_made);
            REQUIRE(std::ssize(contracted.order()) == size);
            REQUIRE(edges_of(contracted.order()) == edges_of(whole.order()));
            made += is_made ? 1 : 0;
        }
    }
    CHECK(made > 500);
}

TEST_CASE("the loss of entropy is that of a recount") {
    Random random(2);
    const Prepared prepared(random_instance(random, 40), random);
    std::vector<Order> tours = rough_tours(prepared, random, 6);
    EdgeCounts counts(Population(prepared.part, tours, 1).members());
    for (Order& tour : tours) {
        const Order replacement = rough_tours(prepared, random, 1)[0];
        const auto removed = only_in(tour, replacement);
        const auto added = only_in(replacement, tour);
        const Exchange exchange{{removed.begin(), removed.end()}, {added.begin(), added.end()}};
        const double before = entropy(tours);
        tour = replacement;
        CHECK(std::abs(counts.entropy_loss(exchange) - (before - entropy(tours))) < 1e-9);
        counts.apply(exchange, 0, prepared.part.size());
    }
}

TEST_CASE("members stay valid and never grow, and their merge is no longer than any") {
    Random random(3);
    for_every_kind(random, 70, [&](Instance instance) {
        fix_random_edges(random, instance, random.below(3) * 0.2);
        const Prepared prepared(instance, random);
        const Candidates refined = prepared.lists(ListKind::penalised);
        const bool is_penalised = refined.width > 0 && random.below(2) == 0;
        const Subproblem part = Subproblem::whole(
            prepared.ordered, is_penalised ? refined : prepared.candidates, prepared.part.tour());
        Population population(part, rough_tours(prepared, random, 4), 2);
        for (int generation = 0; generation < 4; ++generation) {
            const std::vector before(population.members().begin(), population.members().end());
            Cost gain =
                population
                    .breed({generation % 2 == 1, 0.5, true}, 4 - generation, random.next(), {})
                    .value_or(-1);
            for (std::size_t i = 0; i < before.size(); ++i) {
                const Member& member = population.members()[i];
                REQUIRE(prepared.is_valid(member.order));
                CHECK(member.length == prepared.length(member.order));
                CHECK(member.neighbours == neighbours_in(member.order));
                CHECK(member.length <= before[i].length);
                gain -= before[i].length - member.length;
                const auto is_shorter = [&](const Member& other) {
                    return other.length < before[i].length;
                };
                const bool may_be_parent =
                    std::ranges::count_if(before, is_shorter) < 4 - generation;
                CHECK((may_be_parent || member.order == before[i].order));
            }
            CHECK(gain == 0);
        }
        const Cost shortest = population.best().length;
        const Member merged =
            std::move(population).merge(prepared.part.tour(), 1 + random.below(8), 1, {});
        REQUIRE(prepared.is_valid(merged.order));
        CHECK(merged.length == prepared.length(merged.order));
        CHECK(merged.length <= shortest);
    });
}

TEST_CASE("members that differ only in ties come to agree with the majority") {
    // Each bend has two cities that are as far from the one before it as from the one after.
    std::vector<Point> points;
    for (int bend = 0; bend < 10; ++bend) {
        const double x = 100.0 * bend;
        points.insert(points.end(), {{x, 0}, {x + 50, 10}, {x + 50, -10}});
    }
    points.push_back({1000, 0});
    Random random(6);
    const Prepared prepared({Space::from_points(Metric::euc_2d, points), {}}, random);
    const auto with_turned_bends = [&](std::size_t first, std::size_t step) {
        Order tour = identity_order(static_cast<City>(points.size()));
        for (std::size_t bend = first; bend < 10; bend += step) {
            std::swap(tour[3 * bend + 1], tour[3 * bend + 2]);
        }
        return prepared.ordered.from_file_numbers(tour);
    };
    Population population(
        prepared.part, {with_turned_bends(0, 3), with_turned_bends(1, 3), with_turned_bends(2, 3)},
        2);
    CHECK(population.breed({false, 0.01, true}, 3, 1, {}) == 0);
    for (const Member& member : population.members()) {
        CHECK(edges_of(member.order) == edges_of(with_turned_bends(10, 1)));
    }
}

TEST_CASE("partition crossover takes the better side of each piece") {
    std::vector<Point> ring(20);
    for (int i = 0; i < 20; ++i) {
        ring[i] = {1000 * std::cos(i * 0.314), 1000 * std::sin(i * 0.314)};
    }
    const Space space = Space::from_points(Metric::euc_2d, ring);
    const Order optimal = identity_order(20);
    Order one = optimal;
    Order other = optimal;
    std::swap(one[3], one[4]);
    std::swap(other[12], other[13]);
    CHECK(edges_of(merge_tours(space, one, other)) == edges_of(optimal));
}

TEST_CASE("subtours are joined into a tour that holds the fixed edges") {
    Random random(5);
    for (int trial = 0; trial < 30; ++trial) {
        Instance instance = random_instance(random, 60);
        fix_random_edges(random, instance, 0.1);
        const Prepared prepared(instance, random, 59);
        const Order& tour = prepared.part.tour();
        TourNeighbours neighbours = neighbours_in(tour);
        for (City at = 1; at + 6 < 59; at += 8) {
            const std::array<Edge, 2> removed{
                {{tour[at - 1], tour[at]}, {tour[at + 5], tour[at + 6]}}};
            const std::array<Edge, 2> added{
                {{tour[at], tour[at + 5]}, {tour[at - 1], tour[at + 6]}}};
            if (std::ranges::none_of(removed, [&](Edge edge) {
                    return prepared.ordered.fixed.contains(edge.a, edge.b);
                })) {
                exchange_edges(neighbours, removed, added);
            }
        }
        std::vector<Edge> joins;
        CHECK(prepared.is_valid(
            join_subtours(neighbours, prepared.ordered, prepared.candidates, joins)));
        CHECK(join_subtours(neighbours, prepared.ordered, {}, joins).empty());
    }
}

TEST_CASE("a merged tour is valid and no longer than either") {
    Random random(4);
    for_every_kind(random, 80, [&](Instance instance) {
        fix_random_edges(random, instance, random.below(2) * 0.2);
        const Prepared prepared(instance, random);
        const std::vector<Order> tours = rough_tours(prepared, random, 2);
        const Order merged = merge_tours(prepared.ordered.space, tours[0], tours[1]);
        REQUIRE(prepared.is_valid(merged));
        CHECK(prepared.length(merged) <=
              std::min(prepared.length(tours[0]), prepared.length(tours[1])));
    });
}

} // namespace
} // namespace kdtour::testing
