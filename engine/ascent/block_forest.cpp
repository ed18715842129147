// Boruvka's method: every component takes its lightest edge, the components merge, and the edges
// inside them drop out. It needs no sorting, and its loops have almost no branches.

#include "engine/ascent/block_forest.hpp"

#include <algorithm>

namespace kdtour {

std::span<ComponentEdge> BlockForest::start(City cities, std::size_t edges) {
    components_ = cities + 1;
    arcs_.resize(edges);
    arc_count_ = edges;
    chosen_.resize(components_);
    chosen_count_ = 0;
    lightest_.resize(components_);
    parent_.resize(components_);
    label_.resize(components_);
    return arcs_;
}

void BlockForest::contract() {
    for (City before = no_city; arc_count_ > 0 && components_ != before;) {
        before = components_;
        find_lightest();
        hook();
        relabel(before);
    }
}

void BlockForest::find_lightest() {
    std::uint64_t* const lightest = lightest_.data();
    std::fill_n(lightest, components_, no_edge_key);
    const std::span<const ComponentEdge> live = arcs();
    for (std::size_t i = 0; i < live.size(); ++i) {
        const ComponentEdge arc = live[i];
        const std::uint64_t key = std::uint64_t{arc.weight} << 32U | i; // places rank as numbers do
        const std::uint64_t at_from = lightest[arc.from];
        const std::uint64_t at_to = lightest[arc.to];
        lightest[arc.from] = key < at_from ? key : at_from;
        lightest[arc.to] = key < at_to ? key : at_to;
    }
    lightest[0] = no_edge_key;
}

/// Points each component at the far end of its lightest arc, and numbers those that stay.
void BlockForest::hook() {
    const City count = components_;
    City roots = 0;
    std::size_t taken = chosen_count_;
    for (City own = 0; own < count; ++own) {
        const std::uint64_t key = lightest_[own];
        const ComponentEdge& arc = arcs_[key == no_edge_key ? 0 : static_cast<std::uint32_t>(key)];
        const City other = key == no_edge_key ? 0 : arc.from ^ arc.to ^ own;
        const int stays = int{other == 0} | (int{lightest_[other] == key} & int{own < other});
        parent_[own] = other ^ ((own ^ other) & -stays);
        label_[own] = roots;
        chosen_[taken] = arc.edge;
        roots += stays;
        taken += 1 - stays;
    }
    components_ = roots;
    chosen_count_ = taken;
}

void BlockForest::relabel(City count) {
    City* const parent = parent_.data();
    City* const label = label_.data();
    for (City own = 0; own < count; ++own) {
        City root = parent[parent[parent[parent[own]]]];
        while (parent[root] != root) {
            root = parent[root] = parent[parent[root]];
        }
        parent[own] = root;
        label[own] = label[root];
    }
    ComponentEdge* kept = arcs_.data();
    for (const ComponentEdge arc : arcs()) {
        const City from = label[arc.from];
        const City to = label[arc.to];
        *kept = {arc.weight, arc.edge, from, to};
        kept += static_cast<int>(from != to);
    }
    arc_count_ = kept - arcs_.data();
}

} // namespace kdtour
