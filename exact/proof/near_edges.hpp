#pragma once

#include "base/stop.hpp"
#include "exact/proof/duals.hpp"
#include "spatial/cost_tree.hpp"

namespace kdtour::exact {

struct NearEdges {
    std::vector<Edge> edges; ///< sorted, each with its lower city first
    bool is_whole = true;    ///< false if they were too many to list, or it was stopped
};

/// Every free edge of a complete domain whose reduced cost is at most `limit`, and some others.
/// With points, the time follows their number. It lists about `per_city` for each city at most.
[[nodiscard]] NearEdges near_edges(const CostTree& tree, const Duals& duals, const Graph& fixed,
                                   Wide limit, std::size_t per_city, const Stop& stop);

} // namespace kdtour::exact
