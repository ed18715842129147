// The left-right test (de Fraysseix and Rosenstiehl, as Brandes explains it). A depth-first search
// turns each edge into a tree edge, which leads down, or a back edge, which returns to an ancestor.
// The graph is planar if each back edge can go to the left or the right of the tree so that no two
// cross. A second search gathers which must share a side and which must not, and a third lays them
// out around their nodes.

#include "exact/cuts/planarity.hpp"

#include <algorithm>
#include <array>

namespace kdtour::exact {
namespace {

constexpr int no_edge = -1;

class LeftRight {
public:
    explicit LeftRight(const Graph& graph) : graph_(graph), outgoing_(graph.size()) {}

    [[nodiscard]] bool is_planar(std::span<const int> edges) {
        nodes_.assign(graph_.size(), {});
        links_.assign(graph_.edge_count(), {});
        stack_.clear();
        for (const int edge : edges) {
            links_[edge].is_waiting = true;
        }
        for (City root = 0; root < graph_.size(); ++root) {
            if (nodes_[root].height < 0) {
                nodes_[root].height = 0;
                orient(root);
                if (!constrain(root)) {
                    return false;
                }
            }
        }
        return true;
    }

    /// For the edges that `is_planar` has just accepted.
    [[nodiscard]] Graph dual(std::span<const int> edges) {
        for (const int edge : edges) {
            links_[edge].depth *= side_of(edge);
        }
        ring_.resize(2 * links_.size());
        for (City root = 0; root < graph_.size(); ++root) {
            if (nodes_[root].height == 0) {
                lay_out(root);
            }
        }
        std::vector<City> face(ring_.size(), no_city);
        std::vector<Edge> across;
        City faces = 0;
        for (const int edge : edges) {
            for (const int first : {2 * edge, 2 * edge + 1}) {
                const bool is_new = face[first] == no_city;
                for (int dart = first; face[dart] == no_city; dart = ring_[dart ^ 1].next) {
                    face[dart] = faces;
                }
                faces += is_new ? 1 : 0;
            }
            across.push_back({face[2L * edge], face[2L * edge + 1]});
        }
        return {faces, std::move(across)};
    }

private:
    struct Node {
        int height = -1;
        int parent = no_edge;
        int left = 0, right = 0; ///< the darts beside which its next back edges go
    };

    struct Link {
        bool is_waiting = false;
        City from = no_city, to = no_city;
        int low = 0, second_low = 0; ///< the lowest heights that it leads back to
        int low_edge = no_edge;      ///< a back edge to the lowest
        int depth = 0;               ///< inner edges have more than those around them
        int side = 1;                ///< -1 if it is opposite to its reference
        int reference = no_edge;
    };

    /// Back edges that share a side. References lead from the highest to the lowest.
    struct Bundle {
        int low = no_edge, high = no_edge;

        [[nodiscard]] bool empty() const { return high == no_edge; }
    };

    /// Two bundles that must lie on different sides.
    struct Conflict {
        Bundle left, right;
    };

    /// The neighbours of a dart around its node. Dart 2e is edge e where it starts, 2e + 1 where it
    /// ends.
    struct Ring {
        int previous, next;
    };

    void sort_outgoing(City node) {
        std::ranges::sort(outgoing_[node], {},
                          [&](int edge) { return std::pair(links_[edge].depth, edge); });
    }

    void orient(City node) {
        const auto [height, parent, left, right] = nodes_[node];
        outgoing_[node].clear();
        for (const auto [to, edge] : graph_.arcs(node)) {
            Link& link = links_[edge];
            if (!link.is_waiting) {
                continue;
            }
            link = {false, node, to, height, height};
            outgoing_[node].push_back(edge);
            if (nodes_[to].height < 0) {
                nodes_[to] = {height + 1, edge};
                orient(to);
            } else {
                link.low = nodes_[to].height;
            }
            link.depth = 2 * link.low + (link.second_low < height ? 1 : 0);
            if (parent != no_edge) {
                Link& up = links_[parent];
                up.second_low = link.low < up.low   ? std::min(up.low, link.second_low)
                                : link.low > up.low ? std::min(up.second_low, link.low)
                                                    : std::min(up.second_low, link.second_low);
                up.low = std::min(up.low, link.low);
            }
        }
        sort_outgoing(node);
    }

    bool constrain(City node) {
        const int parent = nodes_[node].parent;
        for (const int edge : outgoing_[node]) {
            const std::size_t bottom = stack_.size();
            Link& link = links_[edge];
            if (nodes_[link.to].parent != edge) {
                link.low_edge = edge;
                stack_.push_back({{}, {edge, edge}});
            } else if (!constrain(link.to)) {
                return false;
            }
            if (link.low >= nodes_[node].height) {
                continue;
            }
            if (edge == outgoing_[node].front()) {
                links_[parent].low_edge = link.low_edge;
            } else if (!merge_conflicts(link, links_[parent], bottom)) {
                return false;
            }
        }
        if (parent != no_edge) {
            leave(links_[parent]);
        }
        return true;
    }

    void append(Bundle& bundle, Bundle lower) {
        if (!lower.empty()) {
            (bundle.empty() ? bundle.high : links_[bundle.low].reference) = lower.high;
            bundle.low = lower.low;
        }
    }

    /// The back edges of `link`, which lie above `bottom`, all go to one side. Those of its elder
    /// siblings that end higher than it does go to the other.
    bool merge_conflicts(const Link& link, const Link& parent, std::size_t bottom) {
        Conflict merged;
        for (; stack_.size() > bottom; stack_.pop_back()) {
            const auto [left, right] = stack_.back();
            if (!left.empty() && !right.empty()) {
                return false;
            }
            const Bundle own = left.empty() ? right : left;
            if (links_[own.low].low > parent.low) {
                append(merged.right, own);
            } else {
                links_[own.low].reference = parent.low_edge;
            }
        }
        const auto crosses = [&](Bundle bundle) {
            return !bundle.empty() && links_[bundle.high].low > link.low;
        };
        for (; !stack_.empty() && (crosses(stack_.back().left) || crosses(stack_.back().right));
             stack_.pop_back()) {
            const auto [left, right] = stack_.back();
            if (crosses(left) && crosses(right)) {
                return false;
            }
            append(merged.right, crosses(left) ? right : left);
            append(merged.left, crosses(left) ? left : right);
        }
        if (!merged.left.empty() || !merged.right.empty()) {
            stack_.push_back(merged);
        }
        return true;
    }

    [[nodiscard]] int lowest_of(Conflict conflict) const {
        const auto low = [&](Bundle bundle) {
            return bundle.empty() ? graph_.size() : links_[bundle.low].low;
        };
        return std::min(low(conflict.left), low(conflict.right));
    }

    void trim(Bundle& bundle, Bundle opposite, City node) {
        while (!bundle.empty() && links_[bundle.high].to == node) {
            bundle.high = links_[bundle.high].reference;
        }
        if (bundle.empty() && bundle.low != no_edge) {
            links_[bundle.low].reference = opposite.low;
            links_[bundle.low].side = -1;
            bundle.low = no_edge;
        }
    }

    /// Goes back up a tree edge, and drops the back edges that end there.
    void leave(Link& link) {
        const int height = nodes_[link.from].height;
        for (; !stack_.empty() && lowest_of(stack_.back()) == height; stack_.pop_back()) {
            if (!stack_.back().left.empty()) {
                links_[stack_.back().left.low].side = -1;
            }
        }
        if (stack_.empty()) {
            return;
        }
        auto& [left, right] = stack_.back();
        trim(left, right, link.from);
        trim(right, left, link.from);
        if (link.low < height) {
            const bool is_left =
                !left.empty() && (right.empty() || links_[left.high].low > links_[right.high].low);
            link.reference = is_left ? left.high : right.high;
        }
    }

    int side_of(int edge) {
        Link& link = links_[edge];
        if (link.reference != no_edge) {
            link.side *= side_of(link.reference);
            link.reference = no_edge;
        }
        return link.side;
    }

    void insert_after(int dart, int before) {
        ring_[dart] = {before, ring_[before].next};
        ring_[ring_[before].next].previous = dart;
        ring_[before].next = dart;
    }

    void lay_out(City node) {
        sort_outgoing(node);
        int last = nodes_[node].parent == no_edge ? no_edge : 2 * nodes_[node].parent + 1;
        if (last != no_edge) {
            ring_[last] = {last, last};
        }
        for (const int edge : outgoing_[node]) {
            const int dart = 2 * edge;
            ring_[dart] = {dart, dart};
            if (last != no_edge) {
                insert_after(dart, last);
            }
            last = dart;
        }
        for (const int edge : outgoing_[node]) {
            Node& to = nodes_[links_[edge].to];
            if (to.parent == edge) {
                nodes_[node].left = nodes_[node].right = 2 * edge;
                lay_out(links_[edge].to);
            } else if (links_[edge].side == 1) {
                insert_after(2 * edge + 1, to.right);
            } else {
                insert_after(2 * edge + 1, ring_[to.left].previous);
                to.left = 2 * edge + 1;
            }
        }
    }

    const Graph& graph_;
    std::vector<std::vector<int>> outgoing_;
    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::vector<Conflict> stack_;
    std::vector<Ring> ring_;
};

} // namespace

Embedding planar_part(const Graph& graph, std::vector<int> edges, int most_crossings) {
    LeftRight test(graph);
    std::size_t planar = 0; // so many of the first edges are
    while (!test.is_planar(edges)) {
        for (std::size_t too_many = edges.size(); planar + 1 < too_many;) {
            const std::size_t middle = (planar + too_many) / 2;
            (test.is_planar(std::span(edges).first(middle)) ? planar : too_many) = middle;
        }
        const auto crossing = edges.begin() + static_cast<std::ptrdiff_t>(planar);
        edges.erase(crossing, --most_crossings > 0 ? crossing + 1 : edges.end());
    }
    Graph dual = test.dual(edges);
    return {std::move(edges), std::move(dual)};
}

} // namespace kdtour::exact
