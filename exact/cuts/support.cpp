#include "exact/cuts/support.hpp"

#include <utility>

namespace kdtour::exact {
namespace {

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

/// Joins the ends of safe edges that share no node, and says whether there were any.
bool join_safe_edges(const Support& support, Components& components) {
    const double least = 1 - support.noise;
    std::vector<bool> is_joined(support.graph.size());
    City left = support.graph.size();
    for (int i = 0; i < support.graph.edge_count() && left > 3; ++i) {
        const Edge edge = support.graph.edges()[i];
        if (support.weights[i] >= least && !is_joined[edge.a] && !is_joined[edge.b] &&
            has_common_neighbour(support, edge, least)) {
            is_joined[edge.a] = is_joined[edge.b] = components.join(edge.a, edge.b);
            --left;
        }
    }
    return left < support.graph.size();
}

/// The inner nodes of each path of weight 1 join one of its ends, which takes `join_safe_edges`
/// many passes.
void join_paths(const Support& support, Components& components) {
    const Graph& graph = support.graph;
    const auto is_whole = [&](Graph::Arc arc) {
        return support.weights[arc.edge] >= 1 - support.noise;
    };
    const auto is_inner = [&](City node) {
        return std::ranges::count_if(graph.arcs(node), is_whole) == 2;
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

} // namespace

Support support_of(Graph graph, std::vector<double> weights, double noise) {
    const City cities = graph.size();
    Support support{std::move(graph), std::move(weights), {}, cities, noise};
    support.members.reserve(cities);
    for (City city = 0; city < cities; ++city) {
        support.members.push_back({{city, city + 1}});
    }
    return support;
}

Support contracted(const Support& support, Components& components) {
    const Graph& graph = support.graph;
    Support result{{}, {}, {}, support.cities, support.noise};
    std::vector<City> number(graph.size());
    std::vector<City> next(graph.size(), no_city); // in its component
    std::vector<City> firsts;
    for (City node = 0; node < graph.size(); ++node) {
        if (const City first = components.find(node); first == node) {
            number[node] = static_cast<City>(firsts.size());
            firsts.push_back(node);
        } else {
            number[node] = number[first];
            next[node] = std::exchange(next[first], node);
        }
    }
    std::vector<Edge> edges;
    std::vector<int> edge_to(firsts.size(), -1);
    Intervals pieces;
    for (City own = 0; own < std::ssize(firsts); ++own) {
        const auto first_edge = static_cast<int>(edges.size());
        pieces.clear();
        for (City node = firsts[own]; node != no_city; node = next[node]) {
            pieces.insert(pieces.end(), support.members[node].begin(), support.members[node].end());
            for (const auto [to, edge] : graph.arcs(node)) {
                if (number[to] <= own) {
                    continue;
                }
                if (edge_to[number[to]] < first_edge) {
                    edge_to[number[to]] = static_cast<int>(edges.size());
                    edges.push_back({own, number[to]});
                    result.weights.push_back(0);
                }
                result.weights[edge_to[number[to]]] += support.weights[edge];
            }
        }
        pieces = united(std::move(pieces));
        result.members.push_back(pieces);
    }
    result.graph = {static_cast<City>(firsts.size()), std::move(edges)};
    return result;
}

Support shrunk(const Support& support) {
    Components components(support.graph.size());
    join_paths(support, components);
    Support result = contracted(support, components);
    while (components = Components(result.graph.size()), join_safe_edges(result, components)) {
        result = contracted(result, components);
    }
    return result;
}

} // namespace kdtour::exact
