#include "engine/evolve/ab_cycles.hpp"

#include "base/passes.hpp"

#include <bit>
#include <cassert>

namespace kdtour {
namespace {

constexpr std::size_t scan_block = 4 * light_block;

NeighbourPair without(NeighbourPair own, NeighbourPair other) {
    const City low = other.has(own.low) ? no_city : own.low;
    const City high = other.has(own.high) ? no_city : own.high;
    return {std::min(low, high), std::max(low, high)};
}

} // namespace

AbCycles::AbCycles(City size) : nodes_(size), differing_(size), blocks_(1 + size / scan_block) {}

void AbCycles::decompose(const TourNeighbours& a, const TourNeighbours& b, Random& random) {
    parallel_blocks(a.size(), scan_block, [&](std::size_t begin, std::size_t end) {
        City* const first = &differing_[begin];
        City* found = first;
        for (std::size_t city = begin; city < end; ++city) {
            *found = static_cast<City>(city);
            found += std::bit_cast<std::uint64_t>(a[city]) != std::bit_cast<std::uint64_t>(b[city]);
        }
        for (const City city : blocks_[begin / scan_block] = {first, found}) {
            nodes_[city] = {{without(a[city], b[city]), without(b[city], a[city])}};
        }
    });
    cities_.clear();
    starts_.resize(1);
    for (const std::span<const City> block : blocks_) {
        for (const City city : block) {
            while (nodes_[city].unused[0].high != no_city) {
                walk_from(city, random);
            }
        }
    }
}

void AbCycles::walk_from(City start, Random& random) {
    walk_.assign(1, start);
    nodes_[start].visit[0] = 0;
    do {
        const City city = walk_.back();
        const std::size_t parent = (walk_.size() - 1) % 2;
        NeighbourPair& unused = nodes_[city].unused[parent];
        const City next =
            random.next() % 2 == 0 && unused.low != no_city ? unused.low : unused.high;
        assert(next != no_city);
        unused.replace(next, no_city);
        nodes_[next].unused[parent].replace(city, no_city);
        City& visit = nodes_[next].visit[1 - parent];
        if (visit < 0) {
            visit = static_cast<City>(walk_.size());
            walk_.push_back(next);
            continue;
        }
        // The walk has closed a cycle: cut it off, starting at an edge of A.
        const auto first = static_cast<std::size_t>(visit);
        cities_.insert(cities_.end(), walk_.begin() + visit + visit % 2, walk_.end());
        if (first % 2 == 1) {
            cities_.push_back(next);
        }
        starts_.push_back(cities_.size());
        assert(cities_.size() % 2 == 0);
        for (std::size_t i = first + 1; i < walk_.size(); ++i) {
            nodes_[walk_[i]].visit[i % 2] = -1;
        }
        walk_.resize(first + 1);
    } while (walk_.size() > 1);
    nodes_[start].visit[0] = -1;
}

} // namespace kdtour
