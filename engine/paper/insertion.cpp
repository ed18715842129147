// nearest-insertion: insert the city nearest to the subtour where it costs least, and repeat.
// The cities come in the order of Prim's spanning tree.
//
// farthest-insertion: insert the city farthest from the subtour where it costs least, and repeat.

#include "engine/paper/constructions.hpp"
#include "spatial/city_pool.hpp"

#include <queue>

namespace kdtour {
namespace {

/// A closed tour of some of the cities, which grows by cheapest insertion.
class Subtour {
public:
    Subtour(const RestartContext& run, const CostTree& tree, City start)
        : tree_(tree), rank_(run.rank), start_(start), next_(run.instance.size(), no_city),
          edges_(tree, run.rank, std::vector(run.instance.size(), CityPool::absent)) {
        next_[start] = start;
        edges_.set(start, 0);
    }

    /// Puts `k` after the city i that minimises c(i,k) + c(k,next i) - c(i,next i); in a tie, the
    /// one of lowest rank. `distance` is the least cost from `k` to the subtour.
    void insert(City k, Cost distance) {
        const Space& space = tree_.space();
        Match best;
        const auto consider = [&](City i) {
            const Cost but_one_edge = space.cost(k, i) + edges_.weight(i);
            if (but_one_edge + distance <= best.key) {
                best = std::min(best, Match{but_one_edge + space.cost(k, next_[i]), rank_[i], i});
            }
        };
        const auto floor = [&](std::size_t node, Cost minus_longest) {
            if (!space.has_points()) {
                return 2 * distance + minus_longest;
            }
            // The far end of an edge is nearer to k than its near end by its cost at most, give or
            // take the rounding of three costs.
            const Cost to_i = std::max(distance, tree_.least_cost(k, node));
            const Cost rounding = 3 + (std::abs(to_i) >> 24U);
            return to_i + std::max(distance, to_i + minus_longest - rounding) + minus_longest;
        };
        if (before_wildcard_ != no_city) {
            consider(before_wildcard_);
        }
        edges_.search(k, best, floor, consider);
        const City i = best.city;
        next_[k] = next_[i];
        next_[i] = k;
        if (k == space.wildcard || next_[k] == space.wildcard) {
            before_wildcard_ = k == space.wildcard ? i : k;
        }
        edges_.set(k, -space.cost(k, next_[k]));
        edges_.set(i, -space.cost(i, k));
    }

    [[nodiscard]] bool contains(City city) const { return next_[city] != no_city; }

    [[nodiscard]] Order order() const {
        Order order{start_};
        order.reserve(next_.size());
        for (City city = next_[start_]; city != start_; city = next_[city]) {
            order.push_back(city);
        }
        return order;
    }

private:
    const CostTree& tree_;
    std::span<const City> rank_;
    City start_;
    City before_wildcard_ = no_city; ///< its edge breaks the triangle inequality
    std::vector<City> next_;
    CityPool edges_; ///< each city weighs minus the cost of the edge that leaves it
};

/// Each city of the subtour proposes its nearest city outside, and proposes again once that is in.
void grow_by_proposals(const RestartContext& run, const CostTree& tree, Subtour& subtour,
                       City start) {
    struct Proposal {
        Match match;
        City by;
        bool operator<(const Proposal& other) const { return other.match < match; }
    };
    const Space& space = tree.space();
    const Cost least_possible = space.wildcard == no_city ? space.cost(start, start) : 0;
    CityPool outside(tree, run.rank, std::vector<Cost>(space.size));
    std::priority_queue<Proposal> proposals;
    const auto propose = [&](City by) {
        const Match match = outside.nearest(by);
        if (match.city == no_city) {
            return;
        }
        proposals.push({match, by});
        // Nobody can offer less. Coincident cities would all propose the same one otherwise.
        if (match.key <= least_possible) {
            outside.erase(match.city);
        }
    };
    outside.erase(start);
    propose(start);
    while (!proposals.empty() && !run.stop.requested()) {
        const auto [match, by] = proposals.top();
        proposals.pop();
        if (!subtour.contains(match.city)) {
            subtour.insert(match.city, match.key);
            outside.erase(match.city);
            propose(match.city);
        }
        propose(by);
    }
}

/// A matrix has no search faster than a scan, so this keeps every city's distance up to date.
void grow_by_scans(const RestartContext& run, Subtour& subtour, City start) {
    const Space& space = run.instance.space;
    std::vector<Cost> distance(space.size, infinite_cost);
    for (City added = start; !run.stop.requested();) {
        Match nearest;
        for (City city = 0; city < space.size; ++city) {
            if (!subtour.contains(city)) {
                distance[city] = std::min(distance[city], space.cost(added, city));
                nearest = std::min(nearest, Match{distance[city], run.rank[city], city});
            }
        }
        if (nearest.city == no_city) {
            return;
        }
        subtour.insert(nearest.city, nearest.key);
        added = nearest.city;
    }
}

} // namespace

Order nearest_insertion(const RestartContext& run) {
    const CostTree tree(run.instance.space);
    const City start = first_city(run);
    Subtour subtour(run, tree, start);
    if (run.instance.space.has_points()) {
        grow_by_proposals(run, tree, subtour, start);
    } else {
        grow_by_scans(run, subtour, start);
    }
    return subtour.order();
}

Order farthest_insertion(const RestartContext& run) {
    const Space& space = run.instance.space;
    const CostTree tree(space);
    const City start = first_city(run);
    Subtour subtour(run, tree, start);

    // Each city outside weighs minus its distance, so the lightest is the farthest.
    std::vector<Cost> weights(space.size);
    for (City city = 0; city < space.size; ++city) {
        if (city % 4096 == 0 && run.stop.requested()) {
            return {};
        }
        weights[city] = city == start ? CityPool::absent : -space.cost(start, city);
    }
    CityPool outside(tree, run.rank, std::move(weights));

    while (outside.lightest().city != no_city && !run.stop.requested()) {
        const City k = outside.lightest().city;
        subtour.insert(k, -outside.weight(k));
        outside.erase(k);
        // The first few cities come nearer to most of the others, so this search polls too.
        Match nearer{0, -1};
        outside.search(
            k, nearer,
            [&](std::size_t node, Cost weight) { return tree.least_cost(k, node) + weight; },
            [&](City city) {
                if (const Cost weight = -space.cost(k, city); weight > outside.weight(city)) {
                    outside.set(city, weight);
                }
                if (city % 4096 == 0 && run.stop.requested()) {
                    nearer.key = -infinite_cost;
                }
            });
    }
    return subtour.order();
}

} // namespace kdtour
