#pragma once

#include "exact/model/graph.hpp"

namespace kdtour::exact {

/// A drawing in the plane, by the faces on the two sides of each edge.
struct Embedding {
    std::vector<int> edges; ///< those that are drawn
    Graph dual;             ///< a node for each face, and edge i across `edges[i]`
};

/// Takes the edges in the given order, and leaves out each that cannot be drawn with those before
/// it. After `most_crossings` such edges it leaves out the rest. Needs a graph without loops or
/// parallel edges, of a few thousand nodes at most.
[[nodiscard]] Embedding planar_part(const Graph& graph, std::vector<int> edges, int most_crossings);

} // namespace kdtour::exact
