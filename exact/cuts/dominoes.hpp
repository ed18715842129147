#pragma once

#include "base/stop.hpp"
#include "exact/model/graph.hpp"

#include <array>

namespace kdtour::exact {

/// In the dual of a planar graph, a domino is three paths between two faces that share no edge.
/// They cut the plane into A, B and the rest.
///
///          .------------.
///          |     A      |
///          s -----------t
///          |     B      |
///          '------------'
struct Domino {
    Edge faces;
    float weight = 0;       ///< by how much its inequality is slack: the paths' length less 3
    std::vector<int> edges; ///< of the paths, one after another
    std::array<std::size_t, 3> ends; ///< where each of them ends in `edges`
};

/// The lightest domino for each pair of faces that has one below `heaviest`, which is below 1.
[[nodiscard]] std::vector<Domino> light_dominoes(const Graph& dual, std::span<const float> lengths,
                                                 float heaviest, const Stop& stop);

/// Closed walks shorter than `longest` over the dual's edges and an odd number of dominoes, through
/// as many faces as have one. Each is a sorted list of edges, in which domino i counts as edge
/// `dual.edge_count() + i`. Its cut is violated by 1 less its length.
[[nodiscard]] std::vector<std::vector<int>> odd_cycles(const Graph& dual,
                                                       std::span<const float> lengths,
                                                       std::span<const Domino> dominoes,
                                                       float longest, const Stop& stop);

} // namespace kdtour::exact
