#include "spatial/city_pool.hpp"

namespace kdtour {

CityPool::CityPool(const CostTree& tree, std::span<const City> rank, std::vector<Cost> weights)
    : tree_(tree), rank_(rank), weights_(std::move(weights)),
      lightest_(2 * tree.boxes().first_leaf()) {
    for (std::size_t node = lightest_.size() - 1; node > 0; --node) {
        lightest_[node] = lightest_below(node);
    }
}

Match CityPool::lightest_below(std::size_t node) const {
    if (node < tree_.boxes().first_leaf()) {
        return std::min(lightest_[2 * node], lightest_[2 * node + 1]);
    }
    Match least;
    for (City city = first_of(node), end = end_of(node); city < end; ++city) {
        if (contains(city)) {
            least = std::min(least, Match{weights_[city], rank_[city], city});
        }
    }
    return least;
}

void CityPool::set(City city, Cost weight) {
    weights_[city] = weight;
    for (std::size_t node = tree_.boxes().leaf_of(city); node > 0; node /= 2) {
        const Match least = lightest_below(node);
        if (least.city == lightest_[node].city && least.key == lightest_[node].key) {
            return;
        }
        lightest_[node] = least;
    }
}

Match CityPool::nearest(City from, City except, Cost scale) const {
    const Space& space = tree_.space();
    const bool has_bounds = space.has_points();
    Match best;
    search(
        from, best,
        [&](std::size_t node, Cost weight) {
            return has_bounds ? scale * tree_.least_cost(from, node) + weight : -infinite_cost;
        },
        [&](City city) {
            if (city != from && city != except) {
                const Cost key = scale * space.cost(from, city) + weights_[city];
                best = std::min(best, Match{key, rank_[city], city});
            }
        });
    return best;
}

} // namespace kdtour
