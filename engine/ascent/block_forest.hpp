#pragma once

#include "base/types.hpp"

#include <span>
#include <vector>

namespace kdtour {

/// An edge of a graph, between the components that hold its ends.
struct ComponentEdge {
    std::uint32_t weight;
    std::uint32_t edge;
    City from;
    City to;

    /// No two edges have the same, so a graph has only one minimum tree, however it is divided.
    [[nodiscard]] std::uint64_t key() const { return std::uint64_t{weight} << 32U | edge; }
};

/// Above the key of every edge.
inline constexpr std::uint64_t no_edge_key = ~std::uint64_t{0};

/// The part of a minimum spanning tree that a block of cities can find alone, and in cache.
/// Component 0 stands for all that lies outside, and a component whose lightest edge leads there
/// waits.
class BlockForest {
public:
    /// Makes each city a component, from 1 on. Returns the slots for the edges, to be filled in the
    /// order of their numbers.
    [[nodiscard]] std::span<ComponentEdge> start(City cities, std::size_t edges);

    /// Merges components until each one's lightest edge leaves the block.
    void contract();

    /// The outside included.
    [[nodiscard]] City components() const { return components_; }

    /// The edges between them.
    [[nodiscard]] std::span<const ComponentEdge> arcs() const { return {arcs_.data(), arc_count_}; }

    /// The numbers of the tree's edges.
    [[nodiscard]] std::span<const std::uint32_t> chosen() const {
        return {chosen_.data(), chosen_count_};
    }

private:
    void find_lightest();
    void hook();
    void relabel(City count);

    City components_ = 0;
    std::vector<ComponentEdge> arcs_;
    std::size_t arc_count_ = 0;
    std::vector<std::uint32_t> chosen_;
    std::size_t chosen_count_ = 0;
    std::vector<std::uint64_t> lightest_; ///< the weight and the place of an arc
    std::vector<City> parent_;
    std::vector<City> label_;
};

} // namespace kdtour
