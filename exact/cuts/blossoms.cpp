// A blossom is a comb whose teeth are single edges. Take as teeth the edges above 1/2 that leave a
// handle. If their number is odd, the cut is violated by 1 less the sum of min(x, 1 - x) over all
// edges that leave it. So the handles to try are what the most fractional edges hold together: each
// component that arises as those edges are added, one by one.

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

CutRef blossom_of(const Support& support, const Handle& handle, Components& components) {
    std::vector<Intervals> sets(1);
    for (const City node : handle.nodes) {
        const Intervals& own = support.members[node];
        sets[0].insert(sets[0].end(), own.begin(), own.end());
        for (const auto [to, edge] : support.graph.arcs(node)) {
            if (support.weights[edge] > 0.5 && components.find(to) != components.find(node)) {
                sets.insert(sets.end(), {own, support.members[to]});
            }
        }
    }
    sets[0] = smaller_side(united(std::move(sets[0])), support.cities);
    return std::make_shared<Cut>(Cut::Kind::domino_parity, sets);
}

} // namespace

Cuts blossom_cuts(const Support& support) {
    const Graph& graph = support.graph;
    const auto slack_of = [&](int edge) {
        return std::max(0.0, std::min(support.weights[edge], 1 - support.weights[edge]));
    };
    std::vector<Handle> handles(graph.size());
    for (City node = 0; node < graph.size(); ++node) {
        handles[node].nodes = {node};
        for (const Graph::Arc arc : graph.arcs(node)) {
            handles[node].slack += slack_of(arc.edge);
            handles[node].is_odd ^= support.weights[arc.edge] > 0.5;
        }
    }
    std::vector<int> edges(graph.edge_count());
    std::iota(edges.begin(), edges.end(), 0);
    std::erase_if(edges, [&](int edge) { return slack_of(edge) <= support.noise; });
    std::ranges::stable_sort(edges, std::greater(), slack_of);

    Cuts cuts;
    Components components(graph.size());
    for (const int joining : edges) {
        City small = components.find(graph.edges()[joining].a);
        City large = components.find(graph.edges()[joining].b);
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
                both.slack -= components.find(to) == large ? 2 * slack_of(edge) : 0;
            }
        }
        components.join(small, large);
        const double to_beat = both.nodes.size() >= 2 * both.best_nodes ? 1 : both.best_slack;
        if (both.is_odd && both.slack < to_beat - support.least_violation()) {
            cuts.push_back(blossom_of(support, both, components));
            both.best_slack = both.slack;
            both.best_nodes = both.nodes.size();
        }
        handles[components.find(small)] = std::move(both);
    }
    return cuts;
}

} // namespace kdtour::exact
