#pragma once

#include "exact/cuts/support.hpp"

namespace kdtour::exact {

/// No region has more nodes.
inline constexpr City largest_region = 1024;

/// A node of a coarse level may have neighbours all over the graph. No region holds such a one.
[[nodiscard]] inline bool is_hub(const Graph& graph, City node) {
    constexpr std::size_t most_neighbours = 48;
    return graph.arcs(node).size() > most_neighbours;
}

/// The middles of regions of about `size` nodes that cover the graph. Another seed gives others.
[[nodiscard]] std::vector<City> region_centres(const Graph& graph, City size, std::uint64_t seed);

/// These nodes, after a node 0 without members that stands for all the others.
[[nodiscard]] Support region_of(const Support& support, std::span<const City> nodes);

/// The region of the nodes nearest to `centre`.
[[nodiscard]] Support region_around(const Support& support, City centre, City size);

} // namespace kdtour::exact
