#include "exact/cuts/short_walks.hpp"

#include "base/dispatch.hpp"
#include "exact/model/params.hpp"

#include <algorithm>

namespace kdtour::exact {
namespace {

KDTOUR_VECTOR_KERNEL
void close_paths(PathLengths& paths, City nodes) {
    for (City via = 0; via < nodes; ++via) {
        const auto onwards = paths[via];
        for (City from = 0; from < nodes; ++from) {
            const int so_far = paths[from][via];
            for (City to = 0; to < largest_chunk; ++to) {
                const int length = so_far + onwards[to];
                paths[from][to] = length < paths[from][to] ? length : paths[from][to];
            }
        }
    }
}

/// One pass of 2-opt moves, and of moves of a single node. Says whether it gained.
bool improve(std::vector<City>& order, const PathLengths& paths) {
    bool has_gained = false;
    for (auto i = order.begin(); i + 3 < order.end(); ++i) {
        for (auto j = i + 2; j + 1 < order.end(); ++j) {
            const City a = i[0], b = i[1], c = j[0], d = j[1]; // NOLINT(*-isolate-declaration)
            const int now = paths[a][b] + paths[c][d];
            if (paths[a][c] + paths[b][d] < now) {
                std::reverse(i + 1, j + 1);
            } else if (paths[a][i[2]] + paths[b][c] + paths[b][d] < now + paths[b][i[2]]) {
                std::rotate(i + 1, i + 2, j + 1);
            } else if (paths[d][j[-1]] + paths[a][c] + paths[b][c] < now + paths[c][j[-1]]) {
                std::rotate(i + 1, j, j + 1);
            } else {
                continue;
            }
            has_gained = true;
        }
    }
    return has_gained;
}

int descend(std::vector<City>& order, const PathLengths& paths) {
    while (improve(order, paths)) {
    }
    int length = 0;
    for (std::size_t i = 1; i < order.size(); ++i) {
        length += paths[order[i - 1]][order[i]];
    }
    return length;
}

/// Two neighbouring stretches change places.
void kick(std::vector<City>& order, Random& random) {
    std::array<std::size_t, 3> ends{};
    std::ranges::generate(ends, [&] { return 1 + random.below(order.size() - 1); });
    std::ranges::sort(ends);
    std::rotate(&order[ends[0]], &order[ends[1]], &order[ends[2]]);
}

} // namespace

PathLengths path_lengths(const Graph& graph, std::span<const int> lengths) {
    constexpr int no_path = 1 << 29;
    PathLengths paths; // NOLINT(*-member-init): only the nodes' rows are read
    for (City node = 0; node < graph.size(); ++node) {
        paths[node].fill(no_path);
        paths[node][node] = 0;
        for (const auto [to, edge] : graph.arcs(node)) {
            paths[node][to] = lengths[edge];
        }
    }
    close_paths(paths, graph.size());
    return paths;
}

WalkSearch::WalkSearch(const Graph& graph, std::uint64_t seed)
    : graph_(graph), random_(seed), order_(graph.size() + 1) {
    std::iota(order_.begin(), order_.end() - 1, 0);
}

std::vector<float> WalkSearch::shorter_than(int limit, std::span<const int> lengths) {
    const PathLengths paths = path_lengths(graph_, lengths);
    int length = descend(order_, paths);
    std::vector<City> trial;
    for (int kicks = 0; length >= limit; ++kicks) {
        if (kicks == LocalCutParams::walk_kicks) {
            return {};
        }
        kick(trial = order_, random_);
        if (const int other = descend(trial, paths); other <= length) {
            length = other;
            order_.swap(trial);
        }
    }
    std::vector<float> uses(graph_.edge_count());
    City at = 0;
    for (const City goal : order_) {
        while (at != goal) {
            const Graph::Arc next = *std::ranges::find_if(graph_.arcs(at), [&](Graph::Arc arc) {
                return lengths[arc.edge] + paths[arc.to][goal] == paths[at][goal];
            });
            ++uses[next.edge];
            at = next.to;
        }
    }
    return uses;
}

} // namespace kdtour::exact
