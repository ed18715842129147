#include "engine/ascent/forest_joiner.hpp"

#include "base/parallel.hpp"
#include "engine/params.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

namespace kdtour {
namespace {

[[nodiscard]] std::uint32_t hash_slot(std::uint32_t number, unsigned bits) {
    return number * 0x9E3779B1U >> (32 - bits);
}

/// Follows each component's lightest edge to the pair that chose each other.
class RootFinder {
public:
    RootFinder(const Buffer<std::uint64_t>& lightest, const Buffer<Edge>& ends)
        : lightest_(lightest.data()), ends_(ends.data()) {}

    [[nodiscard]] City operator()(City start) {
        Edge& known = known_[hash_slot(start, slot_bits)];
        if (known.a != start) {
            known = {start, follow(start)};
        }
        return known.b;
    }

private:
    static constexpr unsigned slot_bits = 9;

    [[nodiscard]] City follow(City own) const {
        for (std::uint64_t key = lightest_[own]; key != no_edge_key;) {
            const Edge ends = ends_[static_cast<std::uint32_t>(key)];
            const City other = ends.a ^ ends.b ^ own;
            if (const Edge known = known_[hash_slot(other, slot_bits)]; known.a == other) {
                return known.b;
            }
            if (lightest_[other] == key) {
                return std::min(own, other);
            }
            own = other;
            key = lightest_[own];
        }
        return own;
    }

    const std::uint64_t* lightest_;
    const Edge* ends_;
    std::array<Edge, 1U << slot_bits> known_; ///< some components, each with its root
};

/// Components share long borders, and only the lightest arc between two of them can be chosen. A
/// pair whose slot was taken meanwhile keeps a spare arc, which does no harm.
void relabel_arcs(std::vector<ComponentEdge>& arcs, RootFinder& root_of) {
    constexpr unsigned slot_bits = 10;
    std::array<std::uint32_t, 1U << slot_bits> latest{};
    std::uint32_t kept = 0;
    for (ComponentEdge arc : arcs) {
        const City from = root_of(arc.from);
        const City to = root_of(arc.to);
        if (from == to) {
            continue;
        }
        arc = {arc.weight, arc.edge, std::min(from, to), std::max(from, to)};
        const std::uint32_t pair = static_cast<std::uint32_t>(arc.from) << 16U ^ arc.to;
        std::uint32_t& slot = latest[hash_slot(pair, slot_bits)];
        ComponentEdge& rival = arcs[slot];
        if (slot < kept && rival.from == arc.from && rival.to == arc.to) {
            rival = arc.key() < rival.key() ? arc : rival;
        } else {
            arcs[slot = kept++] = arc;
        }
    }
    arcs.resize(kept);
}

/// The least key wins in whatever order the threads come. Says whether this one leads for now.
bool lower_to(std::uint64_t& lightest, std::uint64_t key) {
    const std::atomic_ref shared(lightest);
    std::uint64_t seen = shared.load(std::memory_order_relaxed);
    while (key < seen && !shared.compare_exchange_weak(seen, key, std::memory_order_relaxed)) {
    }
    return key < seen;
}

} // namespace

ForestJoiner::ForestJoiner(City cities, std::size_t blocks) : shares_(blocks) {
    for (Buffer<std::uint64_t>& keys : lightest_) {
        keys.resize(cities);
    }
}

void ForestJoiner::reserve(std::size_t edges) {
    for (Buffer<Edge>& ends : ends_) {
        if (ends.size() < edges) {
            ends = Buffer<Edge>(edges + edges / 8);
        }
    }
}

void ForestJoiner::take(std::size_t block, City begin, const BlockForest& forest) {
    Share& share = shares_[block];
    share.components.clear();
    share.arcs.clear();
    for (City name = begin; name < begin + forest.components() - 1; ++name) {
        share.components.push_back(name);
        lightest_[0][name] = lightest_[1][name] = no_edge_key;
    }
    // Both blocks of an edge name their own end of it, and the lower one keeps it.
    for (const ComponentEdge arc : forest.arcs()) {
        Edge& ends = ends_[0][arc.edge];
        const auto name_end = [&](City component, City& end) {
            if (component == 0) {
                return no_city;
            }
            const City name = begin + component - 1;
            lightest_[0][name] = std::min(lightest_[0][name], arc.key());
            return end = name;
        };
        const City to = name_end(arc.to, ends.b);
        if (const City from = name_end(arc.from, ends.a); from != no_city) {
            share.arcs.push_back({arc.weight, arc.edge, from, to});
        }
    }
}

void ForestJoiner::merge(Share& share, unsigned round) {
    const Buffer<std::uint64_t>& before = lightest_[(round - 1) % 3];
    RootFinder root_of(before, ends_[(round - 1) % 2]);
    share.chosen.clear();
    std::erase_if(share.components, [&](City own) {
        const bool stays = root_of(own) == own;
        if (stays) {
            lightest_[(round + 1) % 3][own] = no_edge_key;
        } else {
            share.chosen.push_back(static_cast<std::uint32_t>(before[own]));
        }
        return !stays;
    });
    if (round == 1) {
        for (ComponentEdge& arc : share.arcs) {
            arc.to = ends_[0][arc.edge].b;
        }
    }
    relabel_arcs(share.arcs, root_of);
    Buffer<std::uint64_t>& lightest = lightest_[round % 3];
    for (const ComponentEdge arc : share.arcs) {
        const bool leads = lower_to(lightest[arc.from], arc.key());
        if (lower_to(lightest[arc.to], arc.key()) || leads) {
            ends_[round % 2][arc.edge] = {arc.from, arc.to};
        }
    }
}

void ForestJoiner::join(const std::function<void(std::span<const std::uint32_t>)>& choose) {
    const auto arc_count = [&] {
        std::size_t count = 0;
        for (const Share& share : shares_) {
            count += share.arcs.size();
        }
        return count;
    };
    unsigned round = 1;
    for (; std::cmp_greater(arc_count(), TaskParams::least_cell); ++round) {
        parallel_each(shares_.size(), [&](std::size_t i) {
            merge(shares_[i], round);
            choose(shares_[i].chosen);
        });
    }
    rest_.components.clear();
    for (const Share& share : shares_) {
        rest_.components.insert(rest_.components.end(), share.components.begin(),
                                share.components.end());
        rest_.arcs.insert(rest_.arcs.end(), share.arcs.begin(), share.arcs.end());
    }
    for (; !rest_.arcs.empty(); ++round) {
        merge(rest_, round);
        choose(rest_.chosen);
    }
}

} // namespace kdtour
