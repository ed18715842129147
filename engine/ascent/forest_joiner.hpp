#pragma once

#include "base/buffer.hpp"
#include "engine/ascent/block_forest.hpp"

#include <array>
#include <functional>

namespace kdtour {

/// Joins the forests of all blocks into the minimum spanning tree, by rounds of Boruvka's method
/// that are one parallel loop each. The edges stay with their blocks throughout, so no task grows
/// with the instance.
class ForestJoiner {
public:
    ForestJoiner(City cities, std::size_t blocks);

    /// To be called when the graph has grown to so many edges.
    void reserve(std::size_t edges);

    /// Takes what is left of the block that starts at city `begin`. Calls for other blocks may run
    /// at the same time.
    void take(std::size_t block, City begin, const BlockForest& forest);

    /// Calls `choose` with the numbers of the edges that the forests lack, a few at a time and from
    /// several threads.
    void join(const std::function<void(std::span<const std::uint32_t>)>& choose);

private:
    /// What one task works on. A component is named by a city of the block that it started in.
    struct alignas(64) Share {
        std::vector<City> components;
        std::vector<ComponentEdge> arcs;
        std::vector<std::uint32_t> chosen;
    };

    void merge(Share& share, unsigned round);

    std::vector<Share> shares_;
    Share rest_; ///< all of them, once they are too small to repay a loop

    // A round reads what the last one wrote, writes its own, and clears the next one's.
    std::array<Buffer<std::uint64_t>, 3> lightest_; ///< by component: the key of an edge
    std::array<Buffer<Edge>, 2> ends_;              ///< by such an edge: its components
};

} // namespace kdtour
