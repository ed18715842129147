// Local cuts, after Applegate, Bixby, Chvátal and Cook. Take a few neighbouring nodes, and contract
// all others to one. Every tour becomes a closed walk through this chunk. If the solution is no mix
// of such walks, some inequality shows it, whatever its form. Here that is a length for each edge
// of the support; the shortest paths extend it to all other edges.

#include "exact/cuts/regions.hpp"
#include "exact/cuts/separation.hpp"
#include "exact/cuts/short_walks.hpp"
#include "exact/cuts/walk_packing.hpp"
#include "exact/model/params.hpp"

#include "base/passes.hpp"

#include <cmath>

namespace kdtour::exact {
namespace {

using Chunk = std::vector<City>; // its nodes, in order

/// Grows from `centre`, by the node that is tied most to those before it.
Chunk nodes_around(const Support& support, City centre, Random& random) {
    const City size = std::min(
        {LocalCutParams::chunk_nodes, PartTable::most_parts - 1, support.graph.size() - 1});
    Chunk nodes;
    std::vector<std::pair<double, City>> border{{1, centre}};
    while (!border.empty() && std::ssize(nodes) < size) {
        const auto best = std::ranges::max_element(border);
        nodes.push_back(best->second);
        border.erase(best);
        for (auto& each : border) {
            each.first += LocalCutParams::roundness;
        }
        for (const auto [to, edge] : support.graph.arcs(nodes.back())) {
            if (std::ranges::count(nodes, to) == 0 && !is_hub(support.graph, to)) {
                auto known = std::ranges::find(border, to, &std::pair<double, City>::second);
                if (known == border.end()) {
                    known = border.emplace(known, LocalCutParams::chance * random.unit(), to);
                }
                known->first += support.weights[edge];
            }
        }
    }
    std::ranges::sort(nodes);
    return nodes;
}

/// The least whole multiples of the lengths, if those are small.
std::vector<int> whole_multiples(std::span<const double> lengths) {
    for (int times = 2; times <= LocalCutParams::highest_right_side; ++times) {
        const auto is_whole = [&](double length) {
            return std::abs(times * length - std::rint(times * length)) < 1e-3;
        };
        if (std::ranges::all_of(lengths, is_whole)) {
            std::vector<int> whole(lengths.size());
            std::ranges::transform(lengths, whole.begin(), [&](double length) {
                return static_cast<int>(std::lrint(times * std::min(length, 1.0)));
            });
            return whole;
        }
    }
    return {};
}

/// Nodes without any length between them make one part.
CutRef cut_of(const Support& chunk, std::span<const int> lengths) {
    const PathLengths paths = path_lengths(chunk.graph, lengths);
    std::vector<City> firsts;
    std::vector<Intervals> parts;
    for (City node = 0; node < chunk.graph.size(); ++node) {
        const auto is_same = [&](City first) { return paths[first][node] == 0; };
        const std::size_t part = std::ranges::find_if(firsts, is_same) - firsts.begin();
        if (part == firsts.size()) {
            firsts.push_back(node);
            parts.emplace_back();
        }
        parts[part].insert(parts[part].end(), chunk.members[node].begin(),
                           chunk.members[node].end());
    }
    if (parts.size() < 2) {
        return nullptr;
    }
    PartTable table(static_cast<int>(parts.size()));
    for (int a = 0; a < table.parts(); ++a) {
        parts[a] = united(std::move(parts[a]));
        for (int b = 0; b < a; ++b) {
            if (paths[firsts[a]][firsts[b]] > PartTable::highest_cost) {
                return nullptr;
            }
            table.set(a, b, paths[firsts[a]][firsts[b]]);
        }
    }
    return std::make_shared<Cut>(std::span(parts).subspan(1), std::move(table));
}

/// Chunks that cover the nodes from `begin` to `end`.
std::vector<Chunk> chunks_among(const Support& support, City begin, City end, Random random) {
    std::vector<Chunk> chunks;
    std::vector<bool> is_covered(end - begin);
    const City first = random.below(end - begin);
    for (City i = 0; i < end - begin; ++i) {
        const City centre = begin + (first + i) % (end - begin);
        if (is_covered[centre - begin] || is_hub(support.graph, centre)) {
            continue;
        }
        for (const City node : chunks.emplace_back(nodes_around(support, centre, random))) {
            if (begin <= node && node < end) {
                is_covered[node - begin] = true;
            }
        }
    }
    std::ranges::sort(chunks);
    chunks.erase(std::unique(chunks.begin(), chunks.end()), chunks.end());
    return chunks;
}

} // namespace

Cuts local_cuts(const Support& support, std::uint64_t seed, const Stop& stop) {
    const auto chunks = concatenated<std::vector<Chunk>>(
        map_blocks(support.graph.size(), 1024, [&](std::size_t begin, std::size_t end) {
            return chunks_among(support, static_cast<City>(begin), static_cast<City>(end),
                                Random(derive_seed(seed, {begin})));
        }));
    const auto search = [&](std::size_t i, Cuts& cuts) {
        const Support chunk = region_of(support, chunks[i]);
        if (stop.requested() || chunk.graph.arcs(0).empty()) {
            return;
        }
        const std::vector<int> lengths = whole_multiples(separating_lengths(chunk, seed + i));
        if (CutRef cut = lengths.empty() ? nullptr : cut_of(chunk, lengths)) {
            cuts.push_back(std::move(cut));
        }
    };
    return collect<CutRef>(chunks.size(), search, 1);
}

} // namespace kdtour::exact
