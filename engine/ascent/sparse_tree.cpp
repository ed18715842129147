// Blocks of consecutive cities first find what they can of the tree alone. Their forests are then
// joined.

#include "engine/ascent/sparse_tree.hpp"

#include "base/passes.hpp"
#include "engine/params.hpp"

#include <cassert>

namespace kdtour {
namespace {

/// The same number for each thread, as far as they are not too small.
City tree_blocks(const Space& space) {
    if (!space.has_places() || space.size < TaskParams::least_cell) {
        return 1;
    }
    const int threads = thread_count();
    return std::min(space.size / AscentParams::least_tree_block,
                    threads * (1 + space.size / threads / (TaskParams::cached_cell / 2)));
}

} // namespace

SparseTree::SparseTree(const OrderedInstance& instance, const SparseGraph& graph)
    : instance_(instance), edges_(graph.edges), blocks_(tree_blocks(instance.space)),
      width_(1 + instance.size() / static_cast<City>(blocks_.size())),
      joiner_(instance.size(), blocks_.size()), joining_(instance.size()),
      hub_costs_(instance.size()), excess_(instance.size()) {
    const City hub = hub_of(instance);
    for_each_index(instance.size(), [&](City city) {
        hub_costs_[city] = is_optional(instance, hub, city)
                               ? static_cast<float>(instance.space.cost(hub, city) - graph.offset)
                               : std::numeric_limits<float>::infinity();
    });
    for (City begin = 0; Block & block : blocks_) {
        block.begin = begin;
        block.end = begin = std::min(instance.size(), begin + width_);
    }
    take_new_edges();
}

void SparseTree::take_new_edges() {
    for (; edges_taken_ < edges_.size(); ++edges_taken_) {
        const City first = edges_[edges_taken_].a / width_;
        blocks_[first].edges.push_back(static_cast<std::uint32_t>(edges_taken_));
        if (const City second = edges_[edges_taken_].b / width_; second != first) {
            blocks_[second].edges.push_back(static_cast<std::uint32_t>(edges_taken_));
        }
    }
    joiner_.reserve(edges_taken_);
}

void SparseTree::solve(std::span<const float> penalties) {
    parallel_each(blocks_.size(), [&](std::size_t i) {
        solve_block(blocks_[i], penalties);
        joiner_.take(i, blocks_[i].begin, blocks_[i].forest);
    });
    joining_count_ = 0;
    joiner_.join([&](std::span<const std::uint32_t> chosen) {
        std::ranges::copy(chosen, joining_.data() + joining_count_.fetch_add(chosen.size()));
        for (const std::uint32_t i : chosen) {
            ++std::atomic_ref(excess_[edges_[i].a]);
            ++std::atomic_ref(excess_[edges_[i].b]);
        }
    });
    attach_hub(penalties);
    assert(std::accumulate(excess_.begin(), excess_.end(), 0) == 0);
}

void SparseTree::solve_block(Block& block, std::span<const float> penalties) {
    const City begin = block.begin;
    const City end = block.end;
    ComponentEdge* arc = block.forest.start(end - begin, block.edges.size()).data();
    for (const std::uint32_t i : block.edges) {
        const auto [a, b, cost] = edges_[i];
        *arc++ = {ordered_bits(cost + penalties[a] + penalties[b]), i, std::max(0, a - begin + 1),
                  b < end ? b - begin + 1 : 0};
    }
    block.forest.contract();

    LightestTwo<float> nearest;
    for (City city = begin; city < end; ++city) {
        excess_[city] = -2;
        nearest.offer(hub_costs_[city] + penalties[city], city);
    }
    block.nearest_hub = nearest;
    for (const std::uint32_t i : block.forest.chosen()) {
        ++excess_[edges_[i].a];
        ++excess_[edges_[i].b];
    }
}

void SparseTree::attach_hub(std::span<const float> penalties) {
    const City hub = hub_of(instance_);
    LightestTwo<float> nearest;
    for (const Block& block : blocks_) {
        nearest.offer(block.nearest_hub);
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

std::vector<SparseEdge> SparseTree::spanning_edges() const {
    auto is_chosen = large_vector<std::vector<std::uint8_t>>(edges_taken_);
    parallel_each(blocks_.size(), [&](std::size_t block) {
        for (const std::uint32_t i : blocks_[block].forest.chosen()) {
            is_chosen[i] = 1;
        }
    });
    for_each_index(joining_count_.load(), [&](std::size_t i) { is_chosen[joining_[i]] = 1; });
    return collect<SparseEdge>(edges_taken_, [&](std::size_t i, std::vector<SparseEdge>& tree) {
        if (is_chosen[i] != 0) {
            tree.push_back(edges_[i]);
        }
    });
}

} // namespace kdtour
