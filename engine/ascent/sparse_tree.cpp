// Boruvka's method: every component takes its lightest edge, the components merge, and the edges
// inside them drop out. It needs no sorting, and its loops have almost no branches. Blocks of
// consecutive cities go first, each alone and in cache: there a component whose lightest edge
// leaves the block waits. The components that remain are joined in the same way, in ever larger
// groups of blocks.

#include "engine/ascent/sparse_tree.hpp"

#include "base/passes.hpp"
#include "engine/tuning.hpp"

#include <cassert>

namespace kdtour {
namespace {

/// An edge between two components. Component 0 stands for all that lies outside the block.
struct ComponentEdge {
    std::uint32_t weight;
    std::uint32_t edge;
    City from;
    City to;
};

} // namespace

struct SparseTree::BlockForest {
    City begin = 0;
    City end = 0;
    std::vector<std::uint32_t> edges; ///< with an end in the block
    LightestTwo<float> nearest_hub;

    City components = 0; ///< the outside included
    std::vector<ComponentEdge> arcs;
    std::size_t arc_count = 0;
    std::vector<std::uint32_t> chosen;
    std::size_t chosen_count = 0;

    /// Merges components for as long as a round shrinks their number by more than `1 / patience`.
    void contract(std::int64_t patience) {
        chosen.resize(components);
        chosen_count = 0;
        lightest_.resize(components);
        parent_.resize(components);
        label_.resize(components);
        for (City before = 0; arc_count > 0;) {
            before = components;
            find_lightest();
            hook();
            relabel(before);
            if ((before - components) * patience < before) {
                break;
            }
        }
        drop_parallel_arcs();
    }

private:
    static constexpr std::uint64_t none = ~std::uint64_t{0};

    void find_lightest() {
        std::uint64_t* const lightest = lightest_.data();
        std::fill_n(lightest, components, none);
        const std::span<const ComponentEdge> live(arcs.data(), arc_count);
        for (std::size_t i = 0; i < live.size(); ++i) {
            const ComponentEdge arc = live[i];
            const std::uint64_t key = std::uint64_t{arc.weight} << 32U | i;
            const std::uint64_t at_from = lightest[arc.from];
            const std::uint64_t at_to = lightest[arc.to];
            lightest[arc.from] = key < at_from ? key : at_from;
            lightest[arc.to] = key < at_to ? key : at_to;
        }
        lightest[0] = none;
    }

    /// Points each component at the far end of its lightest arc, and numbers those that stay.
    void hook() {
        const City count = components;
        City roots = 0;
        std::size_t taken = chosen_count;
        for (City own = 0; own < count; ++own) {
            const std::uint64_t key = lightest_[own];
            const ComponentEdge& arc = arcs[key == none ? 0 : static_cast<std::uint32_t>(key)];
            const City other = key == none ? 0 : arc.from ^ arc.to ^ own;
            const int stays = int{other == 0} | (int{lightest_[other] == key} & int{own < other});
            parent_[own] = other ^ ((own ^ other) & -stays);
            label_[own] = roots;
            chosen[taken] = arc.edge;
            roots += stays;
            taken += 1 - stays;
        }
        components = roots;
        chosen_count = taken;
    }

    void relabel(City count) {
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
        ComponentEdge* kept = arcs.data();
        for (const ComponentEdge arc : std::span(arcs.data(), arc_count)) {
            const City from = label[arc.from];
            const City to = label[arc.to];
            *kept = {arc.weight, arc.edge, from, to};
            kept += static_cast<int>(from != to);
        }
        arc_count = kept - arcs.data();
    }

    /// The components that wait share long borders, and only the lightest arc between two of them
    /// can be chosen. A pair whose slot was taken meanwhile keeps a spare arc, which does no harm.
    void drop_parallel_arcs() {
        constexpr unsigned slot_bits = 10;
        std::array<std::uint32_t, 1U << slot_bits> latest{};
        std::uint32_t kept = 0;
        for (ComponentEdge arc : std::span(arcs.data(), arc_count)) {
            if (arc.from != 0 && arc.to != 0) {
                arc = {arc.weight, arc.edge, std::min(arc.from, arc.to),
                       std::max(arc.from, arc.to)};
                const std::uint32_t pair = static_cast<std::uint32_t>(arc.from) << 16U ^ arc.to;
                std::uint32_t& slot = latest[pair * 0x9E3779B1U >> (32 - slot_bits)];
                ComponentEdge& rival = arcs[slot];
                if (slot < kept && rival.from == arc.from && rival.to == arc.to) {
                    rival = arc.weight < rival.weight ? arc : rival;
                    continue;
                }
                slot = kept;
            }
            arcs[kept++] = arc;
        }
        arc_count = kept;
    }

    std::vector<std::uint64_t> lightest_; ///< the weight and the place of an arc
    std::vector<City> parent_;
    std::vector<City> label_;
};

SparseTree::SparseTree(const OrderedInstance& instance, const SparseGraph& graph)
    : instance_(instance), edges_(graph.edges), hub_costs_(instance.size()),
      excess_(instance.size()) {
    const City hub = hub_of(instance);
    for_each_index(instance.size(), [&](City city) {
        hub_costs_[city] = is_optional(instance, hub, city)
                               ? static_cast<float>(instance.space.cost(hub, city) - graph.offset)
                               : std::numeric_limits<float>::infinity();
    });
    const City size = instance.size();
    const bool split = instance.space.has_points() && size >= tuned::smallest_tree_split;
    const City blocks = split ? 2 * (1 + size / (2 * tuned::largest_tree_block)) : 1;
    width_ = 1 + size / blocks;
    levels_.emplace_back(blocks);
    while (levels_.size() == 1 || levels_.back().size() > 1) {
        levels_.emplace_back((levels_.back().size() + tuned::tree_fan_in - 1) / tuned::tree_fan_in);
    }
    for (City i = 0; i < blocks; ++i) {
        levels_[0][i].begin = std::min(size, i * width_);
        levels_[0][i].end = std::min(size, (i + 1) * width_);
    }
    take_new_edges();
}

SparseTree::~SparseTree() = default;

void SparseTree::take_new_edges() {
    for (auto i = static_cast<std::uint32_t>(far_end_.size()); i < edges_.size(); ++i) {
        const City first = edges_[i].a / width_;
        const City second = edges_[i].b / width_;
        levels_[0][first].edges.push_back(i);
        if (second != first) {
            levels_[0][second].edges.push_back(i);
        }
    }
    far_end_.resize(edges_.size());
}

void SparseTree::solve(std::span<const float> penalties) {
    parallel_each(levels_[0].size(), [&](std::size_t i) { solve_block(levels_[0][i], penalties); });
    for (std::size_t level = 1; level < levels_.size(); ++level) {
        const std::span<const BlockForest> below = levels_[level - 1];
        const std::size_t groups = levels_[level].size();
        parallel_each(groups, [&](std::size_t i) {
            const std::size_t first = below.size() * i / groups;
            join_blocks(levels_[level][i],
                        below.subspan(first, below.size() * (i + 1) / groups - first), groups == 1);
        });
    }
    attach_hub(penalties);
    assert(std::accumulate(excess_.begin(), excess_.end(), 0) == 0);
}

void SparseTree::solve_block(BlockForest& block, std::span<const float> penalties) {
    const City begin = block.begin;
    const City end = block.end;
    block.arcs.resize(block.edges.size());
    ComponentEdge* arc = block.arcs.data();
    for (const std::uint32_t i : block.edges) {
        const auto [a, b, cost] = edges_[i];
        *arc++ = {ordered_bits(cost + penalties[a] + penalties[b]), i, std::max(0, a - begin + 1),
                  b < end ? b - begin + 1 : 0};
    }
    block.arc_count = block.edges.size();
    block.components = end - begin + 1;
    block.contract(tuned::tree_patience);

    LightestTwo<float> nearest;
    for (City city = begin; city < end; ++city) {
        excess_[city] = -2;
        nearest.offer(hub_costs_[city] + penalties[city], city);
    }
    block.nearest_hub = nearest;
    count_degrees(block);
}

void SparseTree::join_blocks(BlockForest& group, std::span<const BlockForest> blocks, bool is_all) {
    group.begin = blocks.front().begin;
    group.end = blocks.back().end;
    std::size_t arcs = 0;
    for (const BlockForest& block : blocks) {
        arcs += block.arc_count;
    }
    group.arcs.resize(std::max(arcs, group.arcs.size()));
    ComponentEdge* out = group.arcs.data();
    group.components = 1;
    // From the last block down, so that an edge's far end is known before its near end comes.
    for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
        const City offset = group.components - 1;
        for (const ComponentEdge arc : std::span(block->arcs.data(), block->arc_count)) {
            if (arc.from != 0) {
                const City to = arc.to != 0                                ? offset + arc.to
                                : is_all || edges_[arc.edge].b < group.end ? far_end_[arc.edge]
                                                                           : 0;
                *out++ = {arc.weight, arc.edge, offset + arc.from, to};
            } else if (is_all || edges_[arc.edge].a >= group.begin) {
                far_end_[arc.edge] = offset + arc.to;
            } else {
                *out++ = {arc.weight, arc.edge, 0, offset + arc.to};
            }
        }
        group.components += block->components - 1;
    }
    group.arc_count = out - group.arcs.data();
    group.contract(is_all ? instance_.size() + 1 : tuned::tree_patience);
    count_degrees(group);
}

void SparseTree::attach_hub(std::span<const float> penalties) {
    const City hub = hub_of(instance_);
    LightestTwo<float> nearest;
    for (const BlockForest& forest : levels_[0]) {
        nearest.offer(forest.nearest_hub);
    }
    int chosen = 0;
    for (const City partner : instance_.fixed.partners(hub)) {
        if (partner == no_city) {
            hub_threshold_ = nearest.weights[chosen] + penalties[hub];
        }
        ++excess_[partner == no_city ? nearest.cities[chosen++] : partner];
    }
    excess_[hub] = 0;
}

void SparseTree::count_degrees(const BlockForest& forest) {
    for (const std::uint32_t i : std::span(forest.chosen.data(), forest.chosen_count)) {
        ++excess_[edges_[i].a];
        ++excess_[edges_[i].b];
    }
}

std::vector<SparseEdge> SparseTree::spanning_edges() const {
    std::vector<SparseEdge> tree;
    tree.reserve(instance_.size());
    for (const std::vector<BlockForest>& level : levels_) {
        for (const BlockForest& forest : level) {
            for (const std::uint32_t i : std::span(forest.chosen.data(), forest.chosen_count)) {
                tree.push_back(edges_[i]);
            }
        }
    }
    return tree;
}

} // namespace kdtour
