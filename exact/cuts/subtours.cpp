// A set that less than 2 leaves is a violated subtour cut. The graph is contracted, pass by pass,
// along edges that no such set needs to cross, until the sets are single nodes.
//
// Two rules show that of an edge. If it has half of a node's weight, that node can change sides at
// no cost (Padberg and Rinaldi). And if the nodes are scanned in the order of their weight towards
// those scanned before, then every cut across an edge weighs at least what its later end has
// gathered with that edge (Nagamochi and Ibaraki).

#include "exact/cuts/separation.hpp"

#include <queue>

namespace kdtour::exact {
namespace {

void join_by_scanning(const Support& support, double enough, Components& components) {
    const Graph& graph = support.graph;
    std::vector<double> gathered(graph.size());
    std::vector<bool> is_scanned(graph.size());
    std::priority_queue<std::pair<double, City>> queue;
    for (City start = 0; start < graph.size(); ++start) {
        for (queue.emplace(0, start); !queue.empty();) {
            const City node = queue.top().second;
            queue.pop();
            if (is_scanned[node]) {
                continue;
            }
            is_scanned[node] = true;
            for (const auto [to, edge] : graph.arcs(node)) {
                if (!is_scanned[to]) {
                    gathered[to] += support.weights[edge];
                    queue.emplace(gathered[to], to);
                    if (gathered[to] >= enough) {
                        components.join(node, to);
                    }
                }
            }
        }
    }
}

/// The best cut so far inside a node. Nested sets that differ little would only fill the LP.
struct InnerCut {
    double weight = 2;
    City cities = 0;
};

} // namespace

Cuts subtour_cuts(const Support& support) {
    const double enough = 2 - support.least_violation();
    Cuts cuts;
    Support current = support;
    std::vector<InnerCut> inner(current.graph.size());
    while (current.graph.size() > 1) {
        const Graph& graph = current.graph;
        Components components(graph.size());
        for (City node = 0; node < graph.size(); ++node) {
            double weight = 0;
            double heaviest = 0;
            City partner = node;
            for (const auto [to, edge] : graph.arcs(node)) {
                weight += current.weights[edge];
                partner = current.weights[edge] > heaviest ? to : partner;
                heaviest = std::max(heaviest, current.weights[edge]);
            }
            const City cities = size_of(current.members[node]);
            if (weight < enough && cities > 1 &&
                (weight < inner[node].weight - support.least_violation() ||
                 cities >= 2 * inner[node].cities)) {
                cuts.push_back(cut_around(smaller_side(current.members[node], support.cities)));
                inner[node] = {weight, cities};
            }
            if (weight < enough || 2 * heaviest >= weight) {
                components.join(node, partner);
            }
        }
        if (graph.edge_count() == 0) {
            break;
        }
        join_by_scanning(current, enough, components);
        std::vector<InnerCut> merged;
        for (City node = graph.size() - 1; node >= 0; --node) {
            InnerCut& first = inner[components.find(node)];
            first = inner[node].cities > first.cities ? inner[node] : first;
            if (components.find(node) == node) {
                merged.push_back(first);
            }
        }
        inner.assign(merged.rbegin(), merged.rend());
        Support smaller = contracted(current, components);
        if (smaller.graph.size() == graph.size()) { // Only rounding can bring that about.
            break;
        }
        current = std::move(smaller);
    }
    return cuts;
}

} // namespace kdtour::exact
