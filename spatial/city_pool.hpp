#pragma once

#include "spatial/cost_tree.hpp"

namespace kdtour {

/// A city and its price. The lower key wins, and then the lower rank.
struct Match {
    Cost key = infinite_cost;
    City rank = std::numeric_limits<City>::max();
    City city = no_city;

    friend bool operator<(const Match& a, const Match& b) {
        return a.key < b.key || (a.key == b.key && a.rank < b.rank);
    }
};

/// A changing set of cities, each with a weight, that can be searched exactly, ties included.
/// Every node of the tree knows its least (weight, rank), so a search skips the nodes that are
/// empty, too far away, or no better in a tie.
class CityPool {
public:
    /// The weight of a city that is not in the pool.
    static constexpr Cost absent = infinite_cost;

    CityPool(const CostTree& tree, std::span<const City> rank, std::vector<Cost> weights);

    [[nodiscard]] Cost weight(City city) const { return weights_[city]; }
    [[nodiscard]] bool contains(City city) const { return weights_[city] != absent; }

    /// The city of least weight; `no_city` if the pool is empty.
    [[nodiscard]] const Match& lightest() const { return lightest_[1]; }

    void set(City city, Cost weight);
    void erase(City city) { set(city, absent); }

    /// The city, other than `from` and `except`, with the least `scale` * cost + weight.
    [[nodiscard]] Match nearest(City from, City except = no_city, Cost scale = 1) const;

    /// Calls `visit(city)`, outwards from `origin`, for every city of the pool that may have a
    /// match below `limit`, which `visit` may lower. `floor(node, least weight)` must bound the
    /// node's keys from below, and a city may reach that bound only if it has that weight.
    template <class Floor, class Visit>
    void search(City origin, const Match& limit, Floor&& floor, Visit&& visit) const {
        const auto bounded = [&](std::size_t node) {
            const Match& least = lightest_[node];
            return least.city == no_city
                       ? Match{}
                       : Match{floor(node, least.key), least.rank, static_cast<City>(node)};
        };
        std::size_t searched = tree_.boxes().leaf_of(origin);
        descend(bounded(searched), limit, bounded, visit);
        for (; searched > 1; searched /= 2) {
            descend(bounded(searched ^ 1U), limit, bounded, visit);
        }
    }

private:
    /// `bound` names its node in the place of a city.
    template <class Bounded, class Visit>
    void descend(Match bound, const Match& limit, Bounded& bounded, Visit& visit) const {
        while (bound < limit) {
            const std::size_t node = bound.city;
            if (node >= tree_.boxes().first_leaf()) {
                for (City city = first_of(node), end = end_of(node); city < end; ++city) {
                    if (contains(city)) {
                        visit(city);
                    }
                }
                return;
            }
            const Match left = bounded(2 * node);
            const Match right = bounded(2 * node + 1);
            const bool left_first = left < right;
            descend(left_first ? left : right, limit, bounded, visit);
            bound = left_first ? right : left;
        }
    }

    [[nodiscard]] City first_of(std::size_t leaf) const {
        return static_cast<City>(leaf - tree_.boxes().first_leaf()) * BoxTree<3>::leaf_size;
    }
    [[nodiscard]] City end_of(std::size_t leaf) const {
        return std::min(first_of(leaf) + BoxTree<3>::leaf_size, tree_.boxes().size());
    }
    [[nodiscard]] Match lightest_below(std::size_t node) const;

    const CostTree& tree_;
    std::span<const City> rank_;
    std::vector<Cost> weights_;
    std::vector<Match> lightest_; ///< by node
};

} // namespace kdtour
