#include "engine/paper/constructions.hpp"

#include "spatial/city_pool.hpp"

namespace kdtour {

City farthest_from(const CostTree& tree, std::span<const City> rank, City from) {
    Match best;
    for (City city = 0; city < tree.space().size; ++city) {
        if (city != from) {
            best = std::min(best, Match{-tree.separation(from, city), rank[city], city});
        }
    }
    return best.city;
}

Edge farthest_pair(const CostTree& tree, std::span<const City> rank, const Stop& stop) {
    const City size = tree.space().size;
    const CityPool pool(tree, rank, std::vector<Cost>(size));
    // Two sweeps give a pair so good that the root's box rules out most cities.
    const City outer = farthest_from(tree, rank, 0);
    Match first{-tree.separation(outer, farthest_from(tree, rank, outer)), rank[outer], outer};
    for (City from = 0; from < size; ++from) {
        if (!(Match{-tree.most_separation(from, 1), rank[from]} < first)) {
            continue;
        }
        if (stop.requested()) {
            break;
        }
        // An equal separation counts only if `from` would win the tie.
        Match limit{first.key + (rank[from] < first.rank ? 1 : 0), -1};
        pool.search(
            from, limit, [&](std::size_t node, Cost) { return -tree.most_separation(from, node); },
            [&](City city) {
                if (const Cost key = -tree.separation(from, city);
                    city != from && key < limit.key) {
                    limit.key = key;
                    first = {key, rank[from], from};
                }
            });
    }
    return {first.city, farthest_from(tree, rank, first.city)};
}

} // namespace kdtour
