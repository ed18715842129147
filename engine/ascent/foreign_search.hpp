#pragma once

#include "base/stop.hpp"
#include "spatial/box_tree.hpp"
#include "spatial/candidates.hpp"
#include "spatial/cost_bounds.hpp"

#include <variant>

namespace kdtour {

struct WeightedEdge {
    Cost weight = infinite_cost;
    Edge edge;
};

/// Searches the complete graph for light edges between components: through a tree of boxes that
/// knows the lowest penalty in each, or along the rows of a matrix.
class ForeignSearch {
public:
    /// Both must outlive the search.
    ForeignSearch(const Space& space, const Penalties& weights);

    /// Edges between cities of different labels. If any that leaves a component is lighter than
    /// `limits[its label]`, then the lightest of those is included. Cities labelled `no_city` take
    /// no part, and the wildcard must be one. If `stop` fires, the list is incomplete.
    [[nodiscard]] std::vector<WeightedEdge> lighter_edges(std::span<const City> labels,
                                                          std::span<const WeightedEdge> limits,
                                                          const Stop& stop);

private:
    /// Of the labelled cities under a node of the tree.
    struct Summary {
        Cost least_penalty = infinite_cost;
        City label = no_city; ///< if they share one
    };

    template <int Dims>
    void summarise(const BoxTree<Dims>& tree, const Stop& stop);
    void summarise(std::monostate /*matrix*/, const Stop& stop);

    template <int Dims>
    void improve(const BoxTree<Dims>& tree, WeightedEdge& best) const;
    void improve(std::monostate /*matrix*/, WeightedEdge& best) const;
    void consider(City other, WeightedEdge& best) const;

    const Space& space_;
    const Penalties& weights_;
    CostBounds bounds_;
    std::variant<std::monostate, BoxTree<2>, BoxTree<3>> tree_;
    std::vector<Summary> summaries_;
    std::vector<WeightedEdge> lightest_; ///< of a matrix: from each city to another label
    std::span<const City> labels_;
};

} // namespace kdtour
