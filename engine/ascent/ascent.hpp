#pragma once

#include "engine/ascent/graph.hpp"

namespace kdtour {

struct AscentPlan {
    /// Sparse 1-trees. The steps shrink over this many, or over the time to `stop`'s deadline if
    /// that comes sooner, so a short ascent is rough but complete.
    int iterations = 40;

    /// 1-trees of the complete graph, spread over the ascent with the last at its end. Each gives
    /// a valid bound and adds the edges that the sparse graph lacked.
    int exact_trees = 0;

    double pace = 1; ///< scales every step

    /// Steps follow every degree in full. That suits some matrices, and ruins others.
    bool bold = false;

    Cost ceiling = infinite_cost; ///< the length of some tour, at which the ascent ends

    /// The penalties that the same ascent gave before. It then takes no step.
    std::span<const float> known = {};
};

struct Ascent {
    std::vector<float> penalties; ///< in units of cost; empty if there was no time, or n < 4
    SparseGraph graph;
    std::optional<Cost> bound; ///< the best of the exact trees
};

/// Subgradient ascent towards the Held-Karp bound, on the graph of `candidates` and `tour`. Ends
/// early if the bound reaches the tour's length. Without a deadline the result is the same on any
/// number of threads.
[[nodiscard]] Ascent ascend(const OrderedInstance& instance, const Candidates& candidates,
                            std::span<const City> tour, const AscentPlan& plan,
                            const Stop& stop = {});

struct ExactTree {
    Cost bound = 0;            ///< no tour is shorter
    std::vector<Edge> missing; ///< edges that beat those of the sparse graph, lower city first
};

/// The minimum 1-tree of the complete graph, in integers, under `penalties` rounded to a fine
/// grid. Its bound is valid whatever they are. `graph` only speeds the search: it may be any list
/// of edges without the hub. Needs at least four cities, and gives nothing if `stop` fires.
[[nodiscard]] std::optional<ExactTree> exact_one_tree(const OrderedInstance& instance,
                                                      std::span<const float> penalties,
                                                      std::span<const SparseEdge> graph,
                                                      const Stop& stop = {});

} // namespace kdtour
