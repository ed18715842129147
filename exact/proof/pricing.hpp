#pragma once

#include "base/stop.hpp"
#include "exact/proof/duals.hpp"
#include "spatial/cost_tree.hpp"

#include <optional>

// Exact arithmetic over all edges: the only source of a bound, for the solver and for `check`.

namespace kdtour::exact {

/// What dual values come to on a domain, in their own scale.
struct Pricing {
    std::optional<Wide> total;   ///< nothing if the negative edges were too many, or it was stopped
    Cost bound = -infinite_cost; ///< no tour of the domain is shorter

    /// Free edges in order, with all the negative ones among them if there is a total.
    std::vector<Edge> edges;
    std::vector<Wide> reduced_costs;
};

/// Those of the graph's edges.
[[nodiscard]] std::vector<Wide> reduced_costs(const Space& space, const Duals& duals,
                                              const Graph& graph);

[[nodiscard]] Pricing price(const CostTree& tree, const Duals& duals, const Domain& domain,
                            const Stop& stop);

/// What is left of the domain for tours shorter than `target`. An edge goes if its reduced cost
/// alone would lift the bound that far, and is fixed if going without it would. A city with two
/// fixed edges loses its others. Nothing if too many edges of a complete domain would stay.
[[nodiscard]] std::optional<Domain> narrowed(const CostTree& tree, const Duals& duals,
                                             const Domain& domain, const Pricing& pricing,
                                             Cost target, const Stop& stop);

} // namespace kdtour::exact
