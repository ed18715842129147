#include "exact/cuts/coarse_levels.hpp"

#include "base/passes.hpp"
#include "base/radix_sort.hpp"
#include "base/random.hpp"
#include "exact/model/params.hpp"

#include <cmath>

namespace kdtour::exact {
namespace {

/// The edges of a cheapest spanning forest, in the order of their costs.
std::vector<Edge> joining_edges(const Graph& graph, const Space& space) {
    std::vector<Keyed> by_cost(graph.edge_count());
    for_each_index(graph.edge_count(), [&](int edge) {
        const auto [a, b] = graph.edges()[edge];
        by_cost[edge] = keyed(ordered_bits(static_cast<float>(space.cost(a, b))), edge);
    });
    sort_by_key(by_cost);
    Components components(graph.size());
    std::vector<Edge> joining;
    for (const Keyed item : by_cost) {
        if (const Edge edge = graph.edges()[value_of(item)]; components.join(edge.a, edge.b)) {
            joining.push_back(edge);
        }
    }
    return joining;
}

} // namespace

std::vector<Support> coarse_levels(const Support& support, const Space& space, std::uint64_t seed) {
    constexpr City smallest_comb = 6;
    const double factor = SeparationParams::coarsening;
    const City cities = support.cities;
    std::vector<City> sizes;
    for (auto size = static_cast<City>(cities / SeparationParams::first_coarsening /
                                       std::pow(factor, Random(seed).unit()));
         size >= smallest_comb; size = static_cast<City>(size / factor)) {
        sizes.push_back(size);
    }
    const std::vector<Edge> joining = joining_edges(support.graph, space);
    std::vector<Support> levels(sizes.size());
    parallel_each(sizes.size(), [&](std::size_t i) {
        const std::size_t joins = std::min<std::size_t>(joining.size(), cities - sizes[i]);
        Components components(cities);
        for (const auto [a, b] : std::span(joining).first(joins)) {
            components.join(a, b);
        }
        levels[i] = shrunk(contracted(support, components));
    });
    return levels;
}

} // namespace kdtour::exact
