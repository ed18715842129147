// Letchford's separation. In a planar graph, the edges that leave a set are cycles of the dual. The
// semicut of a domino is a path of the dual. So a domino-parity cut is a cycle of the dual's edges
// and an odd number of dominoes, and it is violated if that cycle weighs less than 1.

#include "base/passes.hpp"
#include "base/random.hpp"
#include "exact/cuts/dominoes.hpp"
#include "exact/cuts/planarity.hpp"
#include "exact/cuts/regions.hpp"
#include "exact/cuts/separation.hpp"
#include "exact/model/params.hpp"

#include <bitset>

namespace kdtour::exact {
namespace {

/// Added to each edge, so that of equal cuts the one with the shortest border wins.
constexpr float edge_toll = 2e-4F;

using NodeSet = std::bitset<largest_region>;

/// Turns cycles of the dual into sets of cities.
class CutBuilder {
public:
    /// `graph` is the part of the region that is drawn.
    CutBuilder(const Support& region, const Graph& graph)
        : region_(region), below_(graph.edge_count()) {
        for (City root = 0; root < graph.size(); ++root) {
            if (!all_[root]) {
                span_from(graph, root);
            }
        }
    }

    /// Null if the paths of a domino cross, which takes a violated subtour cut.
    [[nodiscard]] CutRef cut_of(std::span<const int> cycle,
                                std::span<const Domino> dominoes) const {
        NodeSet handle;
        std::vector<Intervals> sets(1);
        for (const std::size_t edge : cycle) {
            if (edge < below_.size()) {
                handle ^= below_[edge];
            } else if (!add_domino(dominoes[edge - below_.size()], handle, sets)) {
                return nullptr;
            }
        }
        sets[0] = smaller_side(cities_of(handle), region_.cities);
        return std::make_shared<Cut>(Cut::Kind::domino_parity, sets);
    }

private:
    /// Returns the subtree of `node` in a spanning tree.
    NodeSet span_from(const Graph& graph, City node) {
        NodeSet subtree;
        all_[node] = subtree[node] = true;
        for (const auto [to, edge] : graph.arcs(node)) {
            if (!all_[to]) {
                subtree |= below_[edge] = span_from(graph, to);
            }
        }
        return subtree;
    }

    bool add_domino(const Domino& domino, NodeSet& handle, std::vector<Intervals>& sets) const {
        std::array<NodeSet, 3> paths;
        for (std::size_t i = 0, path = 0; i < domino.edges.size(); ++i) {
            path += i == domino.ends[path] ? 1 : 0;
            paths[path] ^= below_[domino.edges[i]];
        }
        // Part k lies between the two paths other than k. One of the parts holds node 0, and for
        // that one this gives the other two together.
        std::array parts{paths[1] ^ paths[2], paths[0] ^ paths[2], paths[0] ^ paths[1]};
        const auto fewer = [](const NodeSet& a, const NodeSet& b) { return a.count() < b.count(); };
        std::size_t rest = std::ranges::max_element(parts, fewer) - parts.begin();
        parts[rest] ^= all_;
        if (!region_.members[0].empty()) {
            rest = std::ranges::max_element(parts, fewer) - parts.begin();
        }
        const NodeSet& a = parts[(rest + 1) % 3];
        const NodeSet& b = parts[(rest + 2) % 3];
        if (a.none() || b.none() || (a & b).any() || (a | b) == all_) {
            return false;
        }
        handle ^= paths[rest];
        sets.push_back(cities_of(a));
        sets.push_back(cities_of(b));
        return true;
    }

    [[nodiscard]] Intervals cities_of(const NodeSet& nodes) const {
        Intervals pieces;
        for (auto node = nodes._Find_first(); node < nodes.size(); node = nodes._Find_next(node)) {
            pieces.insert(pieces.end(), region_.members[node].begin(), region_.members[node].end());
        }
        return united(std::move(pieces));
    }

    const Support& region_;
    NodeSet all_;

    /// By edge: the nodes that it parts from the root of a spanning tree. The inside of a cycle of
    /// the dual is the exclusive or of these.
    std::vector<NodeSet> below_;
};

Embedding heavy_planar_part(const Support& region, std::uint64_t seed) {
    Random random(seed);
    std::vector<std::pair<double, int>> ranked;
    ranked.reserve(region.weights.size());
    for (int edge = 0; edge < region.graph.edge_count(); ++edge) {
        ranked.emplace_back(-region.weights[edge] * (1 + random.unit()), edge);
    }
    std::ranges::sort(ranked);
    std::vector<int> edges(ranked.size());
    std::ranges::transform(ranked, edges.begin(), &std::pair<double, int>::second);
    return planar_part(region.graph, std::move(edges), SeparationParams::most_crossings);
}

Cuts cuts_in_region(const Support& region, std::uint64_t seed, const Stop& stop) {
    const Embedding drawn = heavy_planar_part(region, seed);
    std::vector<Edge> edges;
    std::vector<float> lengths;
    for (const int edge : drawn.edges) {
        edges.push_back(region.graph.edges()[edge]);
        lengths.push_back(static_cast<float>(region.weights[edge]) + edge_toll);
    }
    const Graph graph(region.graph.size(), std::move(edges));
    const std::vector<Domino> dominoes = light_dominoes(
        drawn.dual, lengths, static_cast<float>(SeparationParams::heaviest_domino), stop);
    const auto cycles = odd_cycles(drawn.dual, lengths, dominoes,
                                   static_cast<float>(1 - region.least_violation()), stop);
    const CutBuilder builder(region, graph);
    const auto build = [&](std::size_t i, Cuts& cuts) {
        if (CutRef cut = builder.cut_of(cycles[i], dominoes)) {
            cuts.push_back(std::move(cut));
        }
    };
    return collect<CutRef>(cycles.size(), build, 64);
}

} // namespace

Cuts domino_parity_cuts(const Support& support, std::uint64_t seed, const Stop& stop) {
    const City size = SeparationParams::region_nodes;
    if (support.graph.size() <= largest_region) {
        return cuts_in_region(support, seed, stop);
    }
    // Each round covers a part of the graph. To cover it all, regions would overlap threefold.
    const std::vector<City> centres = region_centres(support.graph, 2 * size, seed);
    std::vector<Cuts> found(centres.size());
    parallel_each(centres.size(), [&](std::size_t i) {
        if (!stop.requested()) {
            found[i] = cuts_in_region(region_around(support, centres[i], size), seed + i, stop);
        }
    });
    return concatenated<Cuts>(found);
}

} // namespace kdtour::exact
