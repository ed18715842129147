#pragma once

#include "base/random.hpp"
#include "exact/model/graph.hpp"

#include <array>

namespace kdtour::exact {

inline constexpr City largest_chunk = 24;

/// The lengths of the shortest paths between all nodes of a small graph.
using PathLengths = std::array<std::array<int, largest_chunk>, largest_chunk>;

[[nodiscard]] PathLengths path_lengths(const Graph& graph, std::span<const int> lengths);

/// Local search for closed walks through all nodes of a small connected graph. Each search starts
/// from the last one's walk.
class WalkSearch {
public:
    WalkSearch(const Graph& graph, std::uint64_t seed);

    /// How often a walk shorter than `limit` takes each edge, or nothing if it finds none. Every
    /// length is above 0.
    [[nodiscard]] std::vector<float> shorter_than(int limit, std::span<const int> lengths);

private:
    const Graph& graph_;
    Random random_;
    std::vector<City> order_; ///< of the first visits, with node 0 at both ends
};

} // namespace kdtour::exact
