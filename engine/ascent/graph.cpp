#include "engine/ascent/graph.hpp"

#include "base/passes.hpp"

namespace kdtour {
namespace {

bool lists(const Candidates& candidates, City city, City other) {
    return std::ranges::count(candidates.of(city), other) != 0;
}

Cost cheapest_entry(const OrderedInstance& instance, const Candidates& candidates) {
    Cost cheapest = infinite_cost;
    for (City city = 0; city < instance.size(); ++city) {
        for (const City other : candidates.of(city)) {
            if (is_optional(instance, city, other) && city != hub_of(instance) &&
                other != hub_of(instance)) {
                cheapest = std::min(cheapest, instance.space.cost(city, other));
            }
        }
    }
    return cheapest == infinite_cost ? 0 : cheapest;
}

} // namespace

SparseGraph::SparseGraph(const OrderedInstance& instance, const Candidates& candidates,
                         std::span<const City> tour, const Stop& stop)
    : offset(instance.space.has_points() ? 0 : cheapest_entry(instance, candidates)),
      barred(static_cast<float>(instance.space.matrix.barred() - std::max<Cost>(offset, 0))) {
    constexpr std::size_t block = 512;
    const std::vector<City> position = positions_of(tour);
    edges = concatenated<std::vector<SparseEdge>>(
        map_blocks(tour.size(), block, [&](std::size_t begin, std::size_t end) {
            SparseGraph piece = *this;
            end = stop.requested() ? begin : end;
            piece.edges.reserve((end - begin) * (1 + candidates.width * 2 / 3));
            for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
                for (const City other : candidates.of(city)) {
                    if (city < other || !lists(candidates, other, city)) {
                        piece.add(instance, city, other);
                    }
                }
                const City next = tour[(position[city] + 1) % instance.size()];
                if (!lists(candidates, city, next) && !lists(candidates, next, city)) {
                    piece.add(instance, city, next);
                }
            }
            return std::move(piece.edges);
        }));
}

void SparseGraph::add(const OrderedInstance& instance, City a, City b) {
    if (a == hub_of(instance) || b == hub_of(instance)) {
        return;
    }
    const auto [low, high] = std::minmax(a, b);
    if (is_optional(instance, a, b)) {
        edges.push_back({low, high, static_cast<float>(instance.space.cost(a, b) - offset)});
    } else if (instance.fixed.contains(a, b)) {
        edges.push_back({low, high, -std::numeric_limits<float>::infinity()});
    }
}

void sort_by_cost(std::vector<SparseEdge>& edges) {
    radix_sort(edges, 32, [](SparseEdge edge) { return ordered_bits(edge.cost); });
}

} // namespace kdtour
