// A blossom is a comb whose teeth are single edges. Take as teeth the edges above 1/2 that leave a
// handle. If their number is odd, the cut is violated by 1 less the sum of min(x, 1 - x) over all
// edges that leave it. So the handles to try are what the most fractional edges hold together: each
// component that arises as those edges are added, one by one.

#include "base/passes.hpp"
#include "base/radix_sort.hpp"
#include "exact/cuts/separation.hpp"

namespace kdtour::exact {
namespace {

struct Handle {
    std::vector<City> nodes;
    double slack = 0;
    bool is_odd = false;
    double best_slack = 1; ///< of the last cut inside it
    std::size_t best_nodes = 0;
};

CutRef blossom_of(const Support& support, std::span<const City> handle) {
    thread_local std::vector<bool> is_inside; // all false between calls
    is_inside.resize(std::max<std::size_t>(is_inside.size(), support.graph.size()));
    for (const City node : handle) {
        is_inside[node] = true;
    }
    std::vector<Intervals> sets(1);
    for (const City node : handle) {
        const Intervals& own = support.members[node];
        sets[0].insert(sets[0].end(), own.begin(), own.end());
        for (const auto [to, edge] : support.graph.arcs(node)) {
            if (support.weights[edge] > 0.5 && !is_inside[to]) {
                sets.insert(sets.end(), {own, support.members[to]});
            }
        }
    }
    for (const City node : handle) {
        is_inside[node] = false;
    }
    sets[0] = smaller_side(united(std::move(sets[0])), support.cities);
    return std::make_shared<Cut>(Cut::Kind::domino_parity, sets);
}

double slack_of(const Support& support, int edge) {
    return std::max(0.0, std::min(support.weights[edge], 1 - support.weights[edge]));
}

/// The most fractional come first.
std::vector<Keyed> fractional_edges(const Support& support) {
    auto edges = collect<Keyed>(support.graph.edge_count(), [&](int edge, auto& list) {
        if (const double slack = slack_of(support, edge); slack > support.noise) {
            list.push_back(keyed(ordered_bits(static_cast<float>(-slack)), edge));
        }
    });
    sort_by_key(edges);
    return edges;
}

} // namespace

Cuts blossom_cuts(const Support& support) {
    const Graph& graph = support.graph;
    std::vector<Handle> handles(graph.size());
    for_each_index(graph.size(), [&](City node) {
        handles[node].nodes = {node};
        for (const Graph::Arc arc : graph.arcs(node)) {
            handles[node].slack += slack_of(support, arc.edge);
            handles[node].is_odd ^= support.weights[arc.edge] > 0.5;
        }
    });

    std::vector<std::vector<City>> violated;
    Components components(graph.size());
    for (const Keyed item : fractional_edges(support)) {
        const Edge joining = graph.edges()[value_of(item)];
        City small = components.find(joining.a);
        City large = components.find(joining.b);
        if (small == large) {
            continue;
        }
        if (handles[small].nodes.size() > handles[large].nodes.size()) {
            std::swap(small, large);
        }
        Handle both = std::move(handles[large]);
        both.slack += handles[small].slack;
        both.is_odd ^= handles[small].is_odd;
        for (const City node : handles[small].nodes) {
            both.nodes.push_back(node);
            for (const auto [to, edge] : graph.arcs(node)) {
                both.slack -= components.find(to) == large ? 2 * slack_of(support, edge) : 0;
            }
        }
        components.join(small, large);
        const double to_beat = both.nodes.size() >= 2 * both.best_nodes ? 1 : both.best_slack;
        if (both.is_odd && both.slack < to_beat - support.least_violation()) {
            violated.push_back(both.nodes);
            both.best_slack = both.slack;
            both.best_nodes = both.nodes.size();
        }
        handles[components.find(small)] = std::move(both);
    }
    const auto make = [&](std::size_t i, Cuts& cuts) {
        cuts.push_back(blossom_of(support, violated[i]));
    };
    return collect<CutRef>(violated.size(), make, 128);
}

} // namespace kdtour::exact
