#pragma once

#include "engine/ascent/forest_joiner.hpp"
#include "engine/ascent/graph.hpp"

namespace kdtour {

/// Minimum 1-trees of one sparse graph under changing penalties, in single precision.
class SparseTree {
public:
    /// `graph` must span all cities but the hub and include the fixed edges among them. The hub
    /// may take any edge. The graph must outlive the tree.
    SparseTree(const OrderedInstance& instance, const SparseGraph& graph);

    /// Finds the minimum 1-tree, in parallel and with the same result on any number of threads.
    void solve(std::span<const float> penalties);

    /// Each city's degree in that 1-tree, less two.
    [[nodiscard]] std::span<const int> excess() const { return excess_; }

    /// Its edges, without those of the hub, in the order of the graph.
    [[nodiscard]] std::vector<SparseEdge> spanning_edges() const;

    /// The penalised cost of the costlier of the edges that the hub chose, if it had a choice.
    [[nodiscard]] float hub_threshold() const { return hub_threshold_; }

    /// To be called when edges have been added to the graph.
    void take_new_edges();

private:
    /// Consecutive cities, whose part of the tree one task finds.
    struct Block {
        City begin = 0;
        City end = 0;
        std::vector<std::uint32_t> edges; ///< with an end in the block, ascending
        BlockForest forest;
        LightestTwo<float> nearest_hub;
    };

    void solve_block(Block& block, std::span<const float> penalties);
    void attach_hub(std::span<const float> penalties);

    const OrderedInstance& instance_;
    const std::vector<SparseEdge>& edges_;
    std::size_t edges_taken_ = 0;
    std::vector<Block> blocks_;
    City width_; ///< of a block
    ForestJoiner joiner_;
    Buffer<std::uint32_t> joining_; ///< the tree's edges that no block chose, in no order
    std::atomic<std::size_t> joining_count_ = 0;
    Buffer<float> hub_costs_; ///< infinite where the edge is not optional
    Buffer<int> excess_;
    float hub_threshold_ = 0;
};

} // namespace kdtour
