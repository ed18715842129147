#pragma once

#include "base/types.hpp"

#include <numeric>
#include <span>
#include <vector>

namespace kdtour::exact {

/// Edges, by their numbers and by their ends. It may have loops and parallel edges.
class Graph {
public:
    /// An edge as seen from one end.
    struct Arc {
        City to;
        int edge;
    };

    Graph() = default;

    Graph(City nodes, std::vector<Edge> edges)
        : edges_(std::move(edges)), first_(nodes + 2), arcs_(2 * edges_.size()) {
        for (const auto [a, b] : edges_) {
            ++first_[a + 2];
            ++first_[b + 2];
        }
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        for (int edge = 0; edge < edge_count(); ++edge) {
            const auto [a, b] = edges_[edge];
            arcs_[first_[a + 1]++] = {b, edge};
            arcs_[first_[b + 1]++] = {a, edge};
        }
    }

    [[nodiscard]] City size() const { return static_cast<City>(first_.size()) - 2; }
    [[nodiscard]] int edge_count() const { return static_cast<int>(edges_.size()); }
    [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
    [[nodiscard]] City other_end(int edge, City end) const {
        return edges_[edge].a ^ edges_[edge].b ^ end;
    }

    /// Those of `node`, or of all nodes from `begin` to `end`.
    [[nodiscard]] std::span<const Arc> arcs(City node) const { return arcs(node, node + 1); }
    [[nodiscard]] std::span<const Arc> arcs(City begin, City end) const {
        return {arcs_.data() + first_[begin], arcs_.data() + first_[end]};
    }

private:
    std::vector<Edge> edges_;
    std::vector<std::size_t> first_{0, 0};
    std::vector<Arc> arcs_;
};

} // namespace kdtour::exact
