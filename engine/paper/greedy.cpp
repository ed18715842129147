// greedy: take the cheapest edges first, skipping those that no tour could hold with the others.
//
// improved-greedy: greedy on c(i,j) - m(i) - m(j), where m is a city's mean cost to all the others,
// so that remote cities get their edges first. Multiplying by n - 1 keeps that in whole numbers.
//
// Neither needs a list of edges. The tour grows as paths, the fragments. Joining two
// only removes ends, so no fragment ever comes nearer to another. Two fragments that are each
// other's nearest are therefore joined in the sorted order too, whatever is joined before them.
// Following "nearest fragment" from anywhere leads to such a pair, and the chain that led there
// stays valid afterwards: O(n) searches in all.

#include "engine/paper/constructions.hpp"

#include "base/random.hpp"
#include "engine/params.hpp"
#include "engine/tour/paths.hpp"
#include "spatial/city_pool.hpp"
#include "spatial/cost_sums.hpp"

#include <stdexcept>
#include <tuple>

namespace kdtour {
namespace {

/// An edge from an end of one fragment to an end of another.
struct FragmentLink {
    std::tuple<Cost, City, City> key{infinite_cost, 0, 0};
    City from = no_city;
    City to = no_city;
};

class Fragments {
public:
    Fragments(const RestartContext& run, const CostTree& tree, Cost scale,
              std::vector<Cost> weights)
        : run_(run), scale_(scale), ends_(tree, run.rank, std::move(weights)),
          paths_(run.instance.size(), run.instance.fixed) {
        for (const Edge edge : run.instance.fixed.edges()) {
            drop_inner(edge);
        }
    }

    void join_all() {
        std::vector<FragmentLink> chain;
        City end = ends_.lightest().city;
        while (!run_.stop.requested()) {
            const FragmentLink link = best_link(end);
            if (link.to == no_city) {
                return;
            }
            if (chain.empty() || link.key < chain.back().key) {
                chain.push_back(link);
                end = link.to;
                continue;
            }
            end = paths_.other_end(link.from);
            paths_.join(link.from, link.to);
            drop_inner({link.from, link.to});
            chain.pop_back();
            if (!chain.empty()) {
                end = chain.back().from;
                chain.pop_back();
            }
        }
    }

    /// The fragments in turn, each from its end of lower rank.
    [[nodiscard]] Order order() const {
        return paths_.order([&](City city) { return run_.rank[city]; });
    }

private:
    [[nodiscard]] FragmentLink link_from(City from) const {
        const Match to = ends_.nearest(from, paths_.other_end(from), scale_);
        if (to.city == no_city) {
            return {};
        }
        const City rank = run_.rank[from];
        return {{to.key + ends_.weight(from), std::min(rank, to.rank), std::max(rank, to.rank)},
                from,
                to.city};
    }

    [[nodiscard]] FragmentLink best_link(City end) const {
        const FragmentLink near = link_from(end);
        if (paths_.other_end(end) == end) {
            return near;
        }
        const FragmentLink far = link_from(paths_.other_end(end));
        return far.key < near.key ? far : near;
    }

    /// Takes the cities of a new edge out of the pool, if they are no longer ends.
    void drop_inner(Edge edge) {
        for (const City city : {edge.a, edge.b}) {
            if (!paths_.is_end(city)) {
                ends_.erase(city);
            }
        }
    }

    const RestartContext& run_;
    Cost scale_;
    CityPool ends_;
    Paths paths_;
};

void add_noise(const RestartContext& run, const CostTree& tree, Cost scale,
               std::vector<Cost>& weights) {
    const CityPool all(tree, run.rank, std::vector<Cost>(weights.size()));
    Random random(run.seed);
    for (City city = 0; city < run.instance.size() && !run.stop.requested(); ++city) {
        const auto nearest = static_cast<double>(scale * std::abs(all.nearest(city).key));
        weights[city] +=
            static_cast<Cost>(random.unit() * (GreedyParams::paper_noise * nearest + 2));
    }
}

/// The greedy tour on `scale` * c(i,j) + weights[i] + weights[j]: edges are taken in ascending
/// order of that and of their ranks, unless one would give a city three edges or close a cycle.
/// The fixed edges come first. Restarts after the first add a little noise to the weights.
Order join_fragments(const RestartContext& run, Cost scale, std::vector<Cost> weights) {
    const CostTree tree(run.instance.space);
    if (run.restart > 0) {
        add_noise(run, tree, scale, weights);
    }
    if (run.stop.requested()) {
        return {};
    }
    Fragments fragments(run, tree, scale, std::move(weights));
    fragments.join_all();
    return fragments.order();
}

/// The most cities whose n^2 costs one core sums in a minute or two.
City most_cities_to_sum(const Space& space) {
    if (space.is_spherical()) {
        return 50'000;
    }
    return has_vector_sums(space) ? 500'000 : 200'000;
}

} // namespace

Order greedy(const RestartContext& run) {
    return join_fragments(run, 1, std::vector<Cost>(run.instance.size()));
}

void check_improved_greedy_size(const Space& space) {
    if (space.size > most_cities_to_sum(space)) {
        throw std::invalid_argument(
            "improved-greedy adds up the costs between all pairs of cities, and takes at most " +
            std::to_string(most_cities_to_sum(space)) + " cities of this kind, not " +
            std::to_string(space.size) + "; use greedy or fast-greedy");
    }
}

Order improved_greedy(const RestartContext& run) {
    std::vector<Cost> weights = cost_sums(run.instance.space, run.stop);
    std::ranges::transform(weights, weights.begin(), std::negate());
    return join_fragments(run, run.instance.size() - 1, std::move(weights));
}

} // namespace kdtour
