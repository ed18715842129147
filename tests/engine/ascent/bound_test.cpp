#include "base/parallel.hpp"
#include "engine/ascent/ascent.hpp"
#include "engine/ascent/sparse_tree.hpp"
#include "engine/candidates/lists.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

#include <set>

using namespace kdtour;
using namespace kdtour::testing;

namespace {

/// Two in three have fixed edges or a wildcard, or both.
Instance varied_instance(Random& random, City size, Layout layout, Metric metric) {
    Instance instance = random_instance(random, size, layout, metric);
    if (random.below(3) == 0) {
        instance.space.wildcard = random.below(size);
    }
    if (random.below(2) == 0) {
        fix_random_edges(random, instance, random.unit() * 1.1);
    }
    return instance;
}

/// Whole numbers, so that single precision holds the weights exactly.
std::vector<float> random_penalties(Random& random, City size, int range) {
    std::vector<float> penalties(size);
    for (float& penalty : penalties) {
        penalty = static_cast<float>(random.below(2 * range + 1) - range);
    }
    return penalties;
}

std::vector<Edge> all_pairs(City size) {
    std::vector<Edge> edges;
    for (City b = 0; b < size; ++b) {
        for (City a = 0; a < b; ++a) {
            edges.push_back({a, b});
        }
    }
    return edges;
}

Cost weight_of(const OrderedInstance& problem, std::span<const float> penalties, Edge edge) {
    return problem.space.cost(edge.a, edge.b) + static_cast<Cost>(penalties[edge.a]) +
           static_cast<Cost>(penalties[edge.b]);
}

/// Kruskal's minimum 1-tree of `edges` that holds those `forced`, less twice the penalties.
Cost slow_one_tree(const OrderedInstance& problem, std::span<const float> penalties,
                   const std::vector<Edge>& edges, const std::vector<Edge>& forced) {
    std::vector<std::pair<Cost, Edge>> queue;
    for (const Edge edge : edges) {
        if (is_optional(problem, edge.a, edge.b) && std::ranges::count(forced, edge) == 0) {
            queue.emplace_back(weight_of(problem, penalties, edge), edge);
        }
    }
    for (const Edge edge : forced) {
        queue.emplace_back(-infinite_cost, edge);
    }
    std::sort(queue.begin(), queue.end());
    Components sets(problem.size());
    int hub_edges = 0;
    auto total = static_cast<Cost>(-2 * std::accumulate(penalties.begin(), penalties.end(), 0.0));
    for (const auto& [key, edge] : queue) {
        const bool at_hub = edge.a == hub_of(problem) || edge.b == hub_of(problem);
        if (at_hub ? ++hub_edges <= 2 : sets.join(edge.a, edge.b)) {
            total += weight_of(problem, penalties, edge);
        } else if (key == -infinite_cost) {
            return infinite_cost; // the forced edges close a cycle
        }
    }
    return total;
}

SparseGraph graph_of(const OrderedInstance& problem, int width) {
    return {problem, quadrant_candidates(problem, width), problem.curve_tour(), {}};
}

} // namespace

TEST_CASE("the exact 1-tree weighs the same as Kruskal's on the complete graph") {
    Random random(1);
    for (const Metric metric : all_metrics) {
        for (const Layout layout : all_layouts) {
            const OrderedInstance problem(
                varied_instance(random, 4 + random.below(150), layout, metric));
            const auto range = static_cast<int>(problem.space.cost_ceiling()) >> random.below(8);
            const auto penalties = random_penalties(random, problem.size(), range / 2);
            const auto exact =
                exact_one_tree(problem, penalties, graph_of(problem, random.below(4)).edges);
            CAPTURE(metric, layout, problem.size());
            REQUIRE(exact.value().bound == slow_one_tree(problem, penalties,
                                                         all_pairs(problem.size()),
                                                         problem.fixed.edges()));
        }
    }
}

TEST_CASE("the exact tree's bound stays the same however far all penalties have drifted") {
    Random random(7);
    const OrderedInstance problem(random_instance(random, 50));
    std::vector<float> penalties = random_penalties(random, problem.size(), 5);
    const Cost bound = exact_one_tree(problem, penalties, {}).value().bound;
    for (float& penalty : penalties) {
        penalty += std::ceil(static_cast<float>(3 * problem.space.cost_ceiling()));
    }
    CHECK(exact_one_tree(problem, penalties, {}).value().bound == bound);
}

TEST_CASE("the sparse tree is minimal across blocks, and its degrees are those of a 1-tree") {
    Random random(2);
    for (const Layout layout : all_layouts) {
        const OrderedInstance problem(random_instance(random, 9000, layout));
        const SparseGraph graph = graph_of(problem, 5);
        const auto penalties = random_penalties(random, problem.size(), 5);
        SparseTree tree(problem, graph);
        tree.solve(penalties);
        const auto weigh = [&](const std::vector<SparseEdge>& sparse) {
            std::vector<Edge> edges(sparse.size());
            std::ranges::transform(sparse, edges.begin(), [](SparseEdge edge) {
                return Edge{edge.a, edge.b};
            });
            return slow_one_tree(problem, penalties, edges, {});
        };
        REQUIRE(std::ssize(tree.spanning_edges()) == problem.size() - 2);
        REQUIRE(weigh(tree.spanning_edges()) == weigh(graph.edges));
        REQUIRE(std::accumulate(tree.excess().begin(), tree.excess().end(), 0) == 0);
        REQUIRE(std::ranges::min(tree.excess()) == -1);
    }
}

TEST_CASE("the bound never exceeds the optimum, and on small instances mostly meets it") {
    Random random(3);
    int trials = 0;
    int met = 0;
    for (const Metric metric : all_metrics) {
        for (const Layout layout : all_layouts) {
            const Instance instance = varied_instance(random, 1 + trials++ % 11, layout, metric);
            const Cost optimum = optimal_length(instance);
            const Cost bound = lower_bound(instance);
            CAPTURE(metric, layout, instance.size());
            REQUIRE(bound <= optimum);
            REQUIRE(bound >= optimum - optimum / 10);
            met += bound == optimum ? 1 : 0;
        }
    }
    REQUIRE(met > trials * 3 / 4);
}

TEST_CASE("negative, shifted and huge matrix entries move the bound as they move every tour") {
    Random random(4);
    const Instance plain = random_instance(random, 12, Layout::uniform, Metric::matrix);
    const Cost optimum = optimal_length(plain);
    const Cost slack = optimum - lower_bound(plain) + 3;
    const std::vector<std::pair<Cost, Cost>> changes{
        {1, -500}, {1, Cost{1} << 50}, {1, -(Cost{1} << 50)}, {Cost{1} << 46, 0}};
    for (const auto& [factor, shift] : changes) {
        Instance changed = plain;
        change_costs(changed.space, [own = std::pair(factor, shift)](Cost cost) {
            return cost * own.first + own.second;
        });
        const Cost bound = lower_bound(changed);
        REQUIRE(bound <= optimum * factor + 12 * shift);
        REQUIRE(bound >= (optimum - slack) * factor + 12 * shift);
        REQUIRE(lower_bound(changed, {Clock::now()}) <= optimum * factor + 12 * shift);
    }
}

TEST_CASE("the bound counts the way back between far clusters") {
    Random random(5);
    Instance instance = random_instance(random, 600);
    for (City city = 0; city < instance.size(); ++city) {
        instance.space.points[city].x += 1e6 * (city % 3);
    }
    // A tour crosses both gaps twice; a 1-tree without penalties crosses each once.
    REQUIRE(lower_bound(instance) > 4 * 999'000);
}

TEST_CASE("a cancelled bound is still valid, and an impossible instance is refused") {
    Random random(6);
    Instance instance = random_instance(random, 10);
    instance.fixed_edges = {{0, 1}};
    const std::atomic<bool> cancelled = true;
    REQUIRE(lower_bound(instance, {.cancelled = &cancelled}) == instance.space.cost(0, 1));
    instance.fixed_edges = {{0, 1}, {0, 2}, {0, 3}};
    REQUIRE_THROWS_AS(lower_bound(instance), std::invalid_argument);
}

TEST_CASE("alpha candidates come in the order of what each edge adds to the minimum 1-tree") {
    Random random(7);
    for (int trial = 0; trial < 24; ++trial) {
        const Metric metric = trial % 2 == 0 ? Metric::euc_2d : Metric::matrix;
        const OrderedInstance problem(varied_instance(random, 14, all_layouts[trial / 4], metric));
        const Candidates base = quadrant_candidates(problem, 13);
        const Ascent ascent{random_penalties(random, 14, 100), graph_of(problem, 13), {}};
        const Candidates alpha = alpha_candidates(problem, base, ascent, 5);
        for (City city = 0; city < problem.size(); ++city) {
            const auto forcing = [&](City other) {
                std::vector<Edge> forced = problem.fixed.edges();
                forced.push_back({std::min(city, other), std::max(city, other)});
                return is_optional(problem, city, other)
                           ? slow_one_tree(problem, ascent.penalties, all_pairs(14), forced)
                           : infinite_cost;
            };
            std::vector<Cost> expected(13);
            std::ranges::transform(base.of(city), expected.begin(), forcing);
            std::ranges::sort(expected);
            expected.resize(5);
            std::vector<Cost> found(5);
            std::ranges::transform(alpha.of(city), found.begin(), forcing);
            REQUIRE(found == expected);
            REQUIRE(std::set(alpha.of(city).begin(), alpha.of(city).end()).size() == 5);
        }
    }
}

TEST_CASE("the ascent and its candidates are the same on any number of threads") {
    Random random(8);
    const OrderedInstance problem(random_instance(random, 9000, Layout::clustered));
    const Candidates base = quadrant_candidates(problem, 6);
    const auto run = [&](int threads) {
        std::pair<std::optional<Cost>, Buffer<City>> outcome;
        with_threads(threads, [&] {
            const Ascent ascent = ascend(problem, base, problem.curve_tour(), {12, 3});
            outcome = {ascent.bound, alpha_candidates(problem, base, ascent, 5).cities};
        });
        return outcome;
    };
    const auto alone = run(1);
    REQUIRE(alone.first.has_value());
    REQUIRE((run(2) == alone && run(8) == alone));
}

TEST_CASE("a tour that gives every city its cheapest edges is optimal") {
    Random random(12);
    std::set<std::pair<Metric, bool>> outcomes;
    for (int trial = 0; trial < 600; ++trial) {
        const Metric metric = all_metrics[trial % all_metrics.size()];
        const City size = 4 + random.below(5);
        Instance instance = random_instance(random, size, Layout::coincident, metric);
        change_costs(instance.space, [](Cost cost) { return cost / 6; }); // 0 or 1
        for (City city = 0; city < size && instance.space.has_points(); ++city) {
            const City place = random.below(20) == 0 ? random.below(size) : city;
            instance.space.points[city] = {10.0 * (place % 2), 5.0 * (place - place % 2)};
        }
        instance.space.wildcard =
            random.below(3) == 0 && instance.space.has_points() ? random.below(size) : no_city;
        const Order tour =
            random.below(2) == 0 ? random_order(random, size) : solve(instance, {}).tour;
        Cost twice_bound = 0;
        for (City city = 0; city < size; ++city) {
            std::multiset<Cost> costs;
            for (City step = 1; step < size; ++step) {
                costs.insert(instance.space.cost(city, (city + step) % size));
            }
            twice_bound += *costs.begin() + *std::next(costs.begin());
        }
        const Cost length = tour_length(instance.space, tour);
        const bool is_proven = 2 * length == twice_bound;
        CAPTURE(trial);
        REQUIRE(takes_cheapest_edges(instance.space, {}, tour) == is_proven);
        REQUIRE((!is_proven || length == optimal_length(instance)));
        outcomes.emplace(metric, is_proven);
    }
    CHECK(outcomes.size() == 2 * all_metrics.size());
}
