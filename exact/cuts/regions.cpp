#include "exact/cuts/regions.hpp"

#include "base/random.hpp"

#include <unordered_map>

namespace kdtour::exact {
namespace {

/// Nodes in the order of a breadth-first search.
struct Ball {
    Ball(const Graph& graph, City centre, City size) : nodes{centre} {
        places.reserve(size);
        places[centre] = 0;
        for (std::size_t at = 0; at < nodes.size() && std::ssize(nodes) < size; ++at) {
            for (const Graph::Arc arc : graph.arcs(nodes[at])) {
                if (!is_hub(graph, arc.to) && places.emplace(arc.to, nodes.size()).second) {
                    nodes.push_back(arc.to);
                }
            }
        }
    }

    /// One past the last for a node outside it.
    [[nodiscard]] City place(City node) const {
        const auto found = places.find(node);
        return found == places.end() ? static_cast<City>(nodes.size()) : found->second;
    }

    std::vector<City> nodes;
    std::unordered_map<City, City> places;
};

} // namespace

std::vector<City> region_centres(const Graph& graph, City size, std::uint64_t seed) {
    std::vector<City> centres;
    std::vector<City> reached_from(graph.size(), no_city);
    std::vector<City> queue;
    const City first = Random(seed).below(graph.size());
    for (City i = 0; i < graph.size(); ++i) {
        const City centre = (first + i) % graph.size();
        if (reached_from[centre] != no_city || is_hub(graph, centre)) {
            continue;
        }
        centres.push_back(reached_from[centre] = centre);
        queue = {centre};
        for (std::size_t at = 0; at < queue.size() && std::ssize(queue) < size; ++at) {
            for (const Graph::Arc arc : graph.arcs(queue[at])) {
                if (reached_from[arc.to] != centre && !is_hub(graph, arc.to)) {
                    reached_from[queue.emplace_back(arc.to)] = centre;
                }
            }
        }
    }
    return centres;
}

Support region_of(const Support& support, std::span<const City> nodes) {
    Support region{{}, {}, {{}}, support.cities, support.noise};
    std::unordered_map<City, City> number(nodes.size());
    for (const City node : nodes) {
        number[node] = static_cast<City>(region.members.size());
        region.members.push_back(support.members[node]);
    }
    std::vector<Edge> edges;
    for (City own = 1; own <= std::ssize(nodes); ++own) {
        double leaving = 0;
        for (const auto [to, edge] : support.graph.arcs(nodes[own - 1])) {
            if (const auto other = number.find(to); other == number.end()) {
                leaving += support.weights[edge];
            } else if (other->second > own) {
                edges.push_back({own, other->second});
                region.weights.push_back(support.weights[edge]);
            }
        }
        if (leaving > 0) {
            edges.push_back({0, own});
            region.weights.push_back(leaving);
        }
    }
    region.graph = {static_cast<City>(region.members.size()), std::move(edges)};
    return region;
}

// A ball may close around a pocket of other nodes. As a part of the outside, a pocket would keep
// the region from being planar, so the region takes it in.
Support region_around(const Support& support, City centre, City size) {
    const Graph& graph = support.graph;
    const Ball ball(graph, centre, 2 * size);
    const auto outside = static_cast<City>(ball.nodes.size());
    Components ring(outside + 1);
    for (City place = size; place < outside; ++place) {
        for (const Graph::Arc arc : graph.arcs(ball.nodes[place])) {
            if (const City other = ball.place(arc.to); other >= size) {
                ring.join(place, other);
            }
        }
    }
    std::vector<City> nodes;
    for (City place = 0; place < outside && std::ssize(nodes) + 1 < largest_region; ++place) {
        if (ring.find(place) != ring.find(outside)) {
            nodes.push_back(ball.nodes[place]);
        }
    }
    return region_of(support, nodes);
}

} // namespace kdtour::exact
