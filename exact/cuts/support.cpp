#include "exact/cuts/support.hpp"

#include "base/passes.hpp"

#include <utility>

namespace kdtour::exact {
namespace {

/// A tour crosses a border an even number of times, and this node's is crossed about twice.
bool is_tight(const Support& support, City node) {
    constexpr double tight_border = 2.5;
    double border = 0;
    for (const Graph::Arc arc : support.graph.arcs(node)) {
        border += support.weights[arc.edge];
    }
    return border < tight_border;
}

bool has_common_neighbour(const Support& support, Edge edge, double least) {
    for (const auto& [u, v] : {std::pair(edge.a, edge.b), std::pair(edge.b, edge.a)}) {
        for (const Graph::Arc from_u : support.graph.arcs(u)) {
            double total = support.weights[from_u.edge];
            for (const Graph::Arc from_v : support.graph.arcs(v)) {
                total += from_v.to == from_u.to ? support.weights[from_v.edge] : 0;
            }
            if (from_u.to != v && total >= least) {
                return true;
            }
        }
    }
    return false;
}

/// Joins the ends of safe edges that share no node, and says how many.
City join_safe_edges(const Support& support, Components& components) {
    const double least = 1 - support.noise;
    std::vector<bool> is_joined(support.graph.size());
    City left = support.graph.size();
    for (int i = 0; i < support.graph.edge_count() && left > 3; ++i) {
        const Edge edge = support.graph.edges()[i];
        if (support.weights[i] >= least && !is_joined[edge.a] && !is_joined[edge.b] &&
            has_common_neighbour(support, edge, least) && is_tight(support, edge.a) &&
            is_tight(support, edge.b)) {
            is_joined[edge.a] = is_joined[edge.b] = components.join(edge.a, edge.b);
            --left;
        }
    }
    return support.graph.size() - left;
}

/// The inner nodes of each path of weight 1 join one of its ends, which takes `join_safe_edges`
/// many passes.
void join_paths(const Support& support, Components& components) {
    const Graph& graph = support.graph;
    const auto is_whole = [&](Graph::Arc arc) {
        return support.weights[arc.edge] >= 1 - support.noise;
    };
    const auto is_inner = [&](City node) {
        return std::ranges::count_if(graph.arcs(node), is_whole) == 2 && is_tight(support, node);
    };
    std::vector<bool> is_joined(graph.size());
    for (City end = 0; end < graph.size(); ++end) {
        for (City node = is_inner(end) ? no_city : end; node != no_city;) {
            const auto next = std::ranges::find_if(graph.arcs(node), [&](Graph::Arc arc) {
                return is_whole(arc) && !is_joined[arc.to] && is_inner(arc.to);
            });
            node = next == graph.arcs(node).end() ? no_city : next->to;
            if (node != no_city) {
                is_joined[node] = components.join(end, node);
            }
        }
    }
}

/// The nodes that a contraction makes.
struct Groups {
    explicit Groups(City nodes, Components& components) : number(nodes), next(nodes, no_city) {
        for (City node = 0; node < nodes; ++node) {
            if (const City first = components.find(node); first == node) {
                number[node] = static_cast<City>(firsts.size());
                firsts.push_back(node);
            } else {
                number[node] = number[first];
                next[node] = std::exchange(next[first], node);
            }
        }
    }

    std::vector<City> number; ///< by old node
    std::vector<City> next;   ///< by old node: another of its group
    std::vector<City> firsts;
};

struct WeightedEdge {
    Edge edge;
    double weight;
};

/// Appends one edge to each higher group that this one touches.
void add_edges_of(City group, const Groups& groups, const Support& support,
                  std::vector<WeightedEdge>& edges) {
    thread_local std::vector<std::size_t> kept; // by group; it may be left from any other call
    kept.resize(std::max(kept.size(), groups.firsts.size()));
    for (City node = groups.firsts[group]; node != no_city; node = groups.next[node]) {
        for (const auto [to, edge] : support.graph.arcs(node)) {
            const Edge joined{group, groups.number[to]};
            if (joined.b <= group) {
                continue;
            }
            std::size_t& place = kept[joined.b];
            if (place >= edges.size() || edges[place].edge != joined) {
                place = edges.size();
                edges.push_back({joined, 0});
            }
            edges[place].weight += support.weights[edge];
        }
    }
}

} // namespace

Support support_of(Graph graph, std::vector<double> weights, double noise) {
    const City cities = graph.size();
    Support support{std::move(graph), std::move(weights), std::vector<Intervals>(cities), cities,
                    noise};
    for_each_index(cities, [&](City city) { support.members[city] = {{city, city + 1}}; });
    return support;
}

Support contracted(const Support& support, Components& components) {
    const Groups groups(support.graph.size(), components);
    const auto size = static_cast<City>(groups.firsts.size());
    Support result{{}, {}, std::vector<Intervals>(size), support.cities, support.noise};
    const auto make_node = [&](City group, std::vector<WeightedEdge>& edges) {
        Intervals pieces;
        for (City node = groups.firsts[group]; node != no_city; node = groups.next[node]) {
            pieces.insert(pieces.end(), support.members[node].begin(), support.members[node].end());
        }
        result.members[group] = united(std::move(pieces));
        add_edges_of(group, groups, support, edges);
    };
    const std::vector<WeightedEdge> all = collect<WeightedEdge>(size, make_node, 1024);
    std::vector<Edge> edges(all.size());
    result.weights.resize(all.size());
    std::ranges::transform(all, edges.begin(), &WeightedEdge::edge);
    std::ranges::transform(all, result.weights.begin(), &WeightedEdge::weight);
    result.graph = {size, std::move(edges)};
    return result;
}

Support shrunk(const Support& support) {
    constexpr City nodes_per_join = 50; // A pass for fewer joins costs more than it saves.
    Components components(support.graph.size());
    join_paths(support, components);
    Support result = contracted(support, components);
    for (;;) {
        components = Components(result.graph.size());
        if (join_safe_edges(result, components) <= result.graph.size() / nodes_per_join) {
            return result;
        }
        result = contracted(result, components);
    }
}

} // namespace kdtour::exact
