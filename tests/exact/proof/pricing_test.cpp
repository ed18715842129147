#include "exact/proof/replay.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace kdtour::testing {
namespace {

using namespace exact;

Duals random_duals(Random& random, const Space& space) {
    const City cities = space.size;
    const Cost usual = 1 + tour_length(space, identity_order(cities)) / cities;
    const auto value = [&] {
        return static_cast<std::int64_t>(random.unit() * static_cast<double>(usual));
    };
    const auto run = [&](City low, City high) {
        const City begin = low + random.below(high - low);
        return Intervals{{begin, begin + 1 + random.below(high - begin)}};
    };
    Duals duals{2, {}, {}};
    for (City city = 0; city < cities; ++city) {
        duals.by_city.push_back(value() - usual / 2);
    }
    for (int i = 0; i < 2; ++i) {
        std::vector<Intervals> sets{run(0, cities)};
        for (int domino = 0; domino < 3; ++domino) {
            sets.insert(sets.end(), {run(1, cities / 2), run(cities / 2, cities)});
        }
        duals.by_cut.push_back(
            {std::make_shared<Cut>(Cut::Kind::domino_parity, sets), value() / 4});
        PartTable table(3);
        table.set(0, 1, 2 + random.below(3));
        table.set(0, 2, 2 + random.below(3));
        table.set(1, 2, 2 + random.below(3));
        duals.by_cut.push_back(
            {std::make_shared<Cut>(std::span(sets).subspan(1, 2), table), value() / 4});
        duals.by_cut.push_back({cut_around(run(1, cities)), value()});
        duals.by_cut.push_back({cut_around(run(1, cities), Cut::Kind::at_most_two), value()});
    }
    return duals;
}

/// Straight from the definition.
int plain_coefficient(const Cut& cut, Edge edge) {
    const auto in = [&](std::size_t set, City city) { return contains(cut.set(set), city); };
    if (cut.kind() == Cut::Kind::local) {
        const auto part = [&](City city) { return in(0, city) ? 1 : in(1, city) ? 2 : 0; };
        return cut.table()(part(edge.a), part(edge.b));
    }
    int odd = in(0, edge.a) != in(0, edge.b) ? 1 : 0;
    int sum = 0;
    for (std::size_t a = 1, b = 2; b < cut.set_count(); a += 2, b += 2) {
        const int between =
            (in(a, edge.a) && in(b, edge.b)) || (in(b, edge.a) && in(a, edge.b)) ? 1 : 0;
        sum += between +
               ((in(a, edge.a) || in(b, edge.a)) != (in(a, edge.b) || in(b, edge.b)) ? 1 : 0);
        odd ^= between;
    }
    return cut.kind() == Cut::Kind::at_most_two ? -odd : sum + odd;
}

Wide plain_total(const Space& space, const Duals& duals, const Domain& domain) {
    Wide total = 0;
    for (const auto& [cut, value] : duals.by_cut) {
        total += Wide{value} * cut->right_side();
    }
    const Graph fixed(space.size, domain.fixed);
    for (City b = 0; b < space.size; ++b) {
        total += 2 * Wide{duals.by_city[b]};
        for (City a = 0; a < b; ++a) {
            Wide cost = space.cost(a, b) * duals.scale() - duals.by_city[a] - duals.by_city[b];
            for (const auto& [cut, value] : duals.by_cut) {
                cost -= Wide{value} * plain_coefficient(*cut, {a, b});
            }
            const bool is_free = fixed.arcs(a).size() < 2 && fixed.arcs(b).size() < 2;
            total += std::ranges::binary_search(domain.fixed, Edge{a, b}) || (is_free && cost < 0)
                         ? cost
                         : 0;
        }
    }
    return total;
}

TEST_CASE("pricing through the tree of boxes gives the sum over all edges, in every metric") {
    Random random(1);
    for (const Metric metric : all_metrics) {
        for (const Layout layout : all_layouts) {
            Instance instance = random_instance(random, 5 + random.below(90), layout, metric);
            fix_random_edges(random, instance, random.below(2) * 0.3);
            if (instance.space.has_points() && random.below(3) == 0) {
                instance.space.wildcard = random.below(instance.size());
            }
            const ProofSpace space(instance, identity_order(instance.size()));
            const Duals duals = random_duals(random, space.space());
            CHECK((price(space.tree(), duals, *space.domain(), {}).total ==
                   plain_total(space.space(), duals, *space.domain())));
        }
    }
}

} // namespace
} // namespace kdtour::testing
