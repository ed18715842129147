#pragma once

#include "engine/ascent/ascent.hpp"

namespace kdtour {

/// The rule that moves the penalties: up where a 1-tree has too many edges, down at its leaves.
///
/// Each city steps in proportion to the edges around it, so that towns and deserts converge alike.
/// A cluster far from the rest needs all its penalties moved by about that distance, which single
/// cities would take for ever to do; so each cluster also steps as a whole.
class Steps {
public:
    /// `tree` is a minimum spanning tree of `graph` without penalties.
    Steps(City size, const SparseGraph& graph, std::vector<SparseEdge> tree);

    /// `excess` is each city's degree less two. `progress` runs from 0 to 1 over the ascent.
    void take(std::span<const int> excess, double progress, const AscentPlan& plan,
              std::span<float> penalties);

private:
    struct Cluster {
        City parent = 0; ///< comes earlier in the list; cluster 0 is everything, and never moves
        float stride = 0;
        float heading = 0;
        float shift = 0;
        int excess = 0;
    };

    /// The clusters that lie within one block of cities. Before them come its ports, which never
    /// move: one in place of each wider cluster that its cities and clusters belong to.
    struct ClusterBlock {
        City ports, own, end;
    };

    void find_clusters(std::vector<SparseEdge> tree);
    void group_by_block();
    void pass_excess_up(City begin, City end);
    void shift_clusters(City begin, City end, float rate);

    std::vector<float> strides_;
    std::vector<float> headings_;   ///< a running mean of the excess
    std::vector<Cluster> clusters_; ///< those that span several blocks, then each block's
    std::vector<ClusterBlock> blocks_;
    std::vector<City> cluster_of_; ///< the smallest that holds each city
};

} // namespace kdtour
