#pragma once

#include "base/stop.hpp"
#include "engine/ascent/one_tree.hpp"
#include "spatial/candidates.hpp"

namespace kdtour {

/// The edges that an ascent works on, each once and none at the hub.
struct SparseGraph {
    SparseGraph() = default;

    /// The candidates and the tour's edges, so that the graph holds a tour. It is incomplete if
    /// `stop` fires.
    SparseGraph(const OrderedInstance& instance, const Candidates& candidates,
                std::span<const City> tour, const Stop& stop);

    /// The edge must be new. One that no 1-tree may hold is ignored.
    void add(const OrderedInstance& instance, City a, City b);

    std::vector<SparseEdge> edges;

    /// Taken off every cost, so that single precision tells a matrix's large entries apart.
    Cost offset = 0;

    /// An edge that costs this much is one that no route may take, and only connects the graph.
    float barred = 0;
};

/// A stable radix sort, cheapest first.
void sort_by_cost(std::vector<SparseEdge>& edges);

} // namespace kdtour
