// Each face has two copies, one for an even number of dominoes so far and one for an odd number. A
// search from the even copy meets its own mirror image halfway round an odd cycle.

#include "base/passes.hpp"
#include "exact/cuts/dominoes.hpp"
#include "exact/cuts/shortest_paths.hpp"
#include "exact/model/params.hpp"

#include <set>

namespace kdtour::exact {
namespace {

/// Faces are searched in so many turns, and one that a cycle has passed is skipped from then on.
constexpr int turns = 4;

class CycleSearch {
public:
    CycleSearch(const Graph& graph, std::span<const float> lengths, int first_domino)
        : graph_(graph), lengths_(lengths), first_domino_(first_domino), paths_(2 * graph.size()),
          first_step_(2L * graph.size()) {}

    /// Empty if there is none. It leaves and comes back by different edges, or most faces would
    /// only give their way to the same few cycles.
    std::vector<int> shortest_through(City face, float longest) {
        source_ = 2 * face;
        paths_.start(source_);
        first_step_[source_] = -1;
        City one_half = no_city;
        int between = -1;
        for (City copy = paths_.settle(); copy != no_city && 2 * paths_.distance(copy) < longest;
             copy = paths_.settle()) {
            for (const Graph::Arc arc : graph_.arcs(copy / 2)) {
                const City to = across(arc.edge, copy);
                const float way = paths_.distance(copy) + lengths_[arc.edge];
                const int step = copy == source_ ? arc.edge : first_step_[copy];
                if (way + paths_.distance(to ^ 1) < longest && step != first_step_[to ^ 1]) {
                    longest = way + paths_.distance(to ^ 1);
                    one_half = copy;
                    between = arc.edge;
                }
                if (way < longest && arc.to != face && paths_.offer(to, way, arc.edge)) {
                    first_step_[to] = step;
                }
            }
        }
        return one_half == no_city ? std::vector<int>() : traced(one_half, between);
    }

private:
    [[nodiscard]] City across(int edge, City copy) const {
        return 2 * graph_.other_end(edge, copy / 2) + (copy + (edge >= first_domino_ ? 1 : 0)) % 2;
    }

    /// An edge that is walked twice drops out.
    [[nodiscard]] std::vector<int> traced(City one_half, int between) const {
        std::vector<int> walk{between};
        for (City copy : {one_half, across(between, one_half) ^ 1}) {
            for (; copy != source_; copy = across(walk.back(), copy)) {
                walk.push_back(paths_.via(copy));
            }
        }
        std::ranges::sort(walk);
        std::vector<int> cycle;
        for (const int edge : walk) {
            !cycle.empty() && cycle.back() == edge ? cycle.pop_back() : cycle.push_back(edge);
        }
        return cycle;
    }

    const Graph& graph_;
    std::span<const float> lengths_;
    int first_domino_;
    ShortestPaths paths_;
    std::vector<int> first_step_; ///< by copy: the edge by which its path leaves the source
    City source_ = no_city;
};

/// The shortest through each of the faces, which may be empty.
std::vector<std::vector<int>> cycles_through(std::span<const City> faces, const Graph& graph,
                                             std::span<const float> lengths, int first_domino,
                                             float longest, const Stop& stop) {
    std::vector<std::vector<int>> cycles(faces.size());
    parallel_blocks(faces.size(), 16, [&](std::size_t begin, std::size_t end) {
        CycleSearch search(graph, lengths, first_domino);
        for (std::size_t i = begin; i < end && !stop.requested(); ++i) {
            cycles[i] = search.shortest_through(faces[i], longest);
        }
    });
    return cycles;
}

std::vector<float> with_toll(std::span<const float> lengths, std::span<const Domino> dominoes,
                             float toll) {
    std::vector<float> tolled;
    for (const float length : lengths) {
        tolled.push_back(length + toll);
    }
    for (const Domino& domino : dominoes) {
        tolled.push_back(domino.weight + toll * static_cast<float>(domino.edges.size()) / 2);
    }
    return tolled;
}

} // namespace

std::vector<std::vector<int>> odd_cycles(const Graph& dual, std::span<const float> lengths,
                                         std::span<const Domino> dominoes, float longest,
                                         const Stop& stop) {
    std::vector<Edge> edges = dual.edges();
    for (const Domino& domino : dominoes) {
        edges.push_back(domino.faces);
    }
    const Graph graph(dual.size(), std::move(edges));
    std::set<std::vector<int>> cycles;
    std::vector<bool> is_passed(dual.size());
    for (const float toll : {SeparationParams::first_toll, SeparationParams::second_toll}) {
        const std::vector<float> tolled = with_toll(lengths, dominoes, toll);
        for (int turn = 0; turn < turns; ++turn) {
            std::vector<City> faces;
            for (City face = turn; face < dual.size(); face += turns) {
                faces.insert(faces.end(), is_passed[face] ? 0 : 1, face);
            }
            for (auto& cycle :
                 cycles_through(faces, graph, tolled, dual.edge_count(), longest, stop)) {
                for (const int edge : cycle) {
                    is_passed[graph.edges()[edge].a] = is_passed[graph.edges()[edge].b] = true;
                }
                cycles.insert(std::move(cycle));
            }
        }
    }
    cycles.erase(std::vector<int>());
    return {cycles.begin(), cycles.end()};
}

} // namespace kdtour::exact
