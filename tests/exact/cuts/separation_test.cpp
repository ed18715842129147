#include "exact/cuts/coarse_levels.hpp"
#include "exact/cuts/planarity.hpp"
#include "exact/cuts/regions.hpp"
#include "exact/cuts/separation.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

#include <map>

namespace kdtour::testing {
namespace {

using namespace exact;
using Weights = std::map<Edge, double>;

Support support_from(City cities, const Weights& weights) {
    std::vector<Edge> edges;
    std::vector<double> values;
    for (const auto& [edge, weight] : weights) {
        edges.push_back(edge);
        values.push_back(weight);
    }
    return support_of({cities, edges}, values, 1e-6);
}

void add_cycle(std::span<const City> cycle, double weight, Weights& weights) {
    for (std::size_t i = 0; i < cycle.size(); ++i) {
        const auto [a, b] = std::minmax(cycle[i], cycle[(i + 1) % cycle.size()]);
        weights[{a, b}] += weight;
    }
}

double slack_of(const Cut& cut, const Support& support) {
    std::vector<Term> terms;
    cut.terms_in(support.graph, terms);
    double sum = -cut.right_side();
    for (const auto [edge, value] : terms) {
        sum += value * support.weights[edge];
    }
    return sum;
}

double least_slack(const Cuts& cuts, const Support& support) {
    double least = 0;
    for (const CutRef& cut : cuts) {
        REQUIRE(cut->fault(support.cities) == nullptr);
        least = std::min(least, slack_of(*cut, support));
    }
    return least;
}

/// Two triangles of halves, joined by three paths of whole edges with so many inner cities each.
Support prism(City inner) {
    const City path = inner + 2;
    Weights weights;
    for (City i = 0; i < 3 * path; ++i) {
        if (i % path != path - 1) {
            weights[{i, i + 1}] = 1;
        }
    }
    add_cycle(std::array{0, path, 2 * path}, 0.5, weights);
    add_cycle(std::array{path - 1, 2 * path - 1, 3 * path - 1}, 0.5, weights);
    return support_from(3 * path, weights);
}

Graph grid_with_diagonals(City side, Random& random) {
    std::vector<Edge> edges;
    for (City city = 0; city < side * side; ++city) {
        const bool has_right = city % side + 1 < side;
        const bool has_below = city + side < side * side;
        if (has_right) {
            edges.push_back({city, city + 1});
        }
        if (has_below) {
            edges.push_back({city, city + side});
        }
        if (has_right && has_below) {
            edges.push_back(random.below(2) == 0 ? Edge{city, city + side + 1}
                                                 : Edge{city + 1, city + side});
        }
    }
    random.shuffle(edges);
    return {side * side, edges};
}

/// Euler's formula, for each component that has an edge.
bool is_drawn_in_plane(const Graph& graph, const Embedding& drawn) {
    Components components(graph.size());
    std::vector<bool> has_edge(graph.size());
    for (const int edge : drawn.edges) {
        const auto [a, b] = graph.edges()[edge];
        components.join(a, b);
        has_edge[a] = has_edge[b] = true;
    }
    int balance = drawn.dual.size() - static_cast<int>(drawn.edges.size());
    for (City node = 0; node < graph.size(); ++node) {
        balance += has_edge[node] ? 1 - (components.find(node) == node ? 2 : 0) : 0;
    }
    return balance == 0;
}

TEST_CASE("no tour violates a domino-parity cut, whatever its sets are") {
    Random random(1);
    for (int trial = 0; trial < 3000; ++trial) {
        const City cities = 4 + random.below(6);
        std::vector<Intervals> sets(3 + 4 * random.below(3));
        for (City city = 0; city < cities; ++city) {
            for (std::size_t i = 0; i < sets.size(); i += 2) {
                if (const std::size_t side = random.below(3); side < (i == 0 ? 1U : 2U)) {
                    sets[i - side].push_back({city, city + 1});
                }
            }
        }
        std::ranges::transform(sets, sets.begin(), united);
        const Cut cut(Cut::Kind::domino_parity, sets);
        for (int tours = 0; tours < 20 && cut.fault(cities) == nullptr; ++tours) {
            Weights weights;
            add_cycle(random_order(random, cities), 1, weights);
            REQUIRE(slack_of(cut, support_from(cities, weights)) >= 0);
        }
    }
}

TEST_CASE("a subtour cut is found exactly when some set violates one") {
    Random random(2);
    for (int trial = 0; trial < 400; ++trial) {
        const City cities = 6 + random.below(5);
        Weights weights;
        for (const double weight : {0.5, 0.25, 0.25}) {
            const Order order =
                random.below(2) == 0 ? identity_order(cities) : random_order(random, cities);
            const std::size_t split = random.below(3) == 0 ? 0 : 3 + random.below(cities - 5);
            add_cycle(std::span(order).first(split), weight, weights);
            add_cycle(std::span(order).subspan(split), weight, weights);
        }
        double lightest = 2;
        for (unsigned set = 1; set < 1U << (cities - 1); ++set) {
            double leaving = 0;
            for (const auto& [edge, weight] : weights) {
                leaving += (set >> edge.a & 1U) != (set >> edge.b & 1U) ? weight : 0;
            }
            lightest = std::min(lightest, leaving);
        }
        const Support support = support_from(cities, weights);
        CHECK((least_slack(subtour_cuts(shrunk(support)), support) < 0) == (lightest < 2));
    }
}

TEST_CASE("a subtour cut is found wherever its set lies in a large graph") {
    Random random(7);
    constexpr City cities = 3000;
    for (int trial = 0; trial < 20; ++trial) {
        Order order = identity_order(cities);
        Weights weights;
        add_cycle(order, 0.75, weights);
        std::rotate(order.begin(), order.begin() + random.below(cities), order.end());
        const std::size_t split = 3 + random.below(cities - 5);
        add_cycle(std::span(order).first(split), 0.25, weights);
        add_cycle(std::span(order).subspan(split), 0.25, weights);
        const Support support = support_from(cities, weights);
        CHECK(least_slack(subtour_cuts(support), support) == -0.5);
    }
}

TEST_CASE("a comb of whole clusters is found at a coarse level") {
    constexpr City cluster = 100;
    Random random(8);
    std::vector<Point> points;
    Weights weights;
    for (const double corner : {0, 1, 2, 3, 4, 5}) {
        const auto first = static_cast<City>(points.size());
        Order path = identity_order(cluster);
        for (City& city : path) {
            city += first;
            points.push_back({1e6 * corner + 1e3 * random.unit(), 1e3 * random.unit()});
        }
        std::span inner = std::span(path).subspan(1, cluster - 2);
        for (int half = 0; half < 2; ++half) {
            random.shuffle(inner);
            add_cycle(path, 0.5, weights);
        }
        weights.erase({first, first + cluster - 1});
    }
    for (const City side : {0, 3 * cluster}) {
        add_cycle(std::array{side, side + cluster, side + 2 * cluster}, 0.5, weights);
    }
    for (const City last : {cluster - 1, 2 * cluster - 1, 3 * cluster - 1}) {
        weights[{last, last + 3 * cluster}] = 1;
    }
    const Support support = support_from(6 * cluster, weights);
    double slack = 0;
    const Space space = Space::from_points(Metric::euc_2d, points);
    for (const Support& level : coarse_levels(support, space, 1)) {
        slack = std::min(slack, least_slack(local_cuts(level, 1, {}), support));
    }
    CHECK(slack < -0.5);
}

TEST_CASE("the comb of a prism is found as a blossom and by dominoes, however long its teeth") {
    for (const City inner : {0, 1, 40}) {
        const Support support = prism(inner);
        const Support small = shrunk(support);
        CHECK(small.graph.size() == 6);
        CHECK(subtour_cuts(small).empty());
        CHECK(least_slack(blossom_cuts(small), support) == -1);
        CHECK(least_slack(domino_parity_cuts(small, 1, {}), support) == -1);
    }
}

TEST_CASE("the shortest tour of a table is the shortest of all orders of its parts") {
    Random random(5);
    for (int trial = 0; trial < 100; ++trial) {
        PartTable table(2 + random.below(6));
        Order order = identity_order(table.parts());
        for (const City a : order) {
            for (City b = 0; b < a; ++b) {
                table.set(a, b, random.below(PartTable::highest_cost + 1));
            }
        }
        int shortest = std::numeric_limits<int>::max();
        do {
            int length = table(order.back(), order.front());
            for (std::size_t i = 1; i < order.size(); ++i) {
                length += table(order[i - 1], order[i]);
            }
            shortest = std::min(shortest, length);
        } while (std::next_permutation(order.begin() + 1, order.end()));
        REQUIRE(table.shortest_tour() == shortest);
    }
}

TEST_CASE("local cuts part a solution from all tours, but never a mix of tours") {
    Random random(6);
    for (int trial = 0; trial < 40; ++trial) {
        const Support support = prism(random.below(4));
        const Cuts cuts = local_cuts(shrunk(support), trial, {});
        CHECK(least_slack(cuts, support) < -0.5);
        Weights mix;
        for (int tours = 0; tours < 3; ++tours) {
            Order order = identity_order(support.cities);
            std::reverse(order.begin() + random.below(3), order.end() - random.below(3));
            add_cycle(order, 1.0 / 3, mix);
        }
        const Support of_tours = support_from(support.cities, mix);
        CHECK(least_slack(cuts, of_tours) > -1e-9);
        CHECK(local_cuts(shrunk(of_tours), trial, {}).empty());
    }
}

TEST_CASE("a planar graph keeps all its edges, and any graph is drawn without a crossing") {
    Random random(3);
    for (int trial = 0; trial < 200; ++trial) {
        const Graph planar = grid_with_diagonals(2 + random.below(8), random);
        const Order some =
            identity_order(planar.edge_count() - random.below(planar.edge_count() / 2));
        const Embedding drawn = planar_part(planar, some, 1000);
        REQUIRE(drawn.edges == some);
        REQUIRE(is_drawn_in_plane(planar, drawn));

        const City nodes = 3 + random.below(12);
        std::vector<Edge> all;
        for (City a = 0; a < nodes; ++a) {
            for (City b = 0; b < a; ++b) {
                all.push_back({a, b});
            }
        }
        const Graph complete(nodes, all);
        const Embedding most =
            planar_part(complete, random_order(random, complete.edge_count()), 1000);
        REQUIRE(std::ssize(most.edges) == 3 * nodes - 6);
        REQUIRE(is_drawn_in_plane(complete, most));
    }
}

TEST_CASE("regions cover the graph, and keep the weight at each of their nodes") {
    Random random(4);
    const Graph grid = grid_with_diagonals(30, random);
    const Support support = support_of(grid, std::vector(grid.edge_count(), 1.0), 0);
    std::vector<bool> is_covered(grid.size());
    for (const City centre : region_centres(grid, 100, 1)) {
        const Support region = region_around(support, centre, 100);
        CHECK(region.graph.size() < 200);
        for (City node = 1; node < region.graph.size(); ++node) {
            const City city = region.members[node][0].begin;
            double weight = 0;
            for (const Graph::Arc arc : region.graph.arcs(node)) {
                weight += region.weights[arc.edge];
            }
            REQUIRE(weight == static_cast<double>(grid.arcs(city).size()));
            is_covered[city] = true;
        }
    }
    CHECK(std::ranges::count(is_covered, false) == 0);
}

} // namespace
} // namespace kdtour::testing
