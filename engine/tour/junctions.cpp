#include "engine/tour/junctions.hpp"

#include "engine/params.hpp"
#include "engine/tour/components.hpp"

#include <algorithm>
#include <set>

namespace kdtour {
namespace {

struct PricedJunction {
    Cost cost; ///< of turning it
    Junction junction;
};

/// The tour's paths outside a region. Each is named by the rank, along the tour, of the region's
/// last city before it.
class OuterPaths {
public:
    OuterPaths(const TwoLevelTour& tour, std::span<const City> region)
        : tour_(tour), origin_(region[0]), places_(region.size()), linked_(count()) {
        std::ranges::transform(region, places_.begin(), [&](City city) { return place_of(city); });
        std::ranges::sort(places_);
        // No turn can part two paths that meet at one city.
        for (City path = 0, before = count() - 1; path < count(); before = path++) {
            if (!is_empty(before) && !is_empty(path)) {
                linked_.join(before, path);
            }
        }
    }

    [[nodiscard]] bool are_linked(City a, City b) {
        return linked_.find(path_of(a)) == linked_.find(path_of(b));
    }
    void link(City a, City b) { linked_.join(path_of(a), path_of(b)); }

private:
    [[nodiscard]] City count() const { return static_cast<City>(places_.size()); }
    [[nodiscard]] City place_of(City city) const { return tour_.steps(origin_, city); }

    [[nodiscard]] City path_of(City city) const {
        const auto after = std::ranges::upper_bound(places_, place_of(city));
        return static_cast<City>(after - places_.begin()) - 1;
    }

    [[nodiscard]] bool is_empty(City path) const {
        return places_[path] + 1 == (path + 1 < count() ? places_[path + 1] : tour_.size());
    }

    const TwoLevelTour& tour_;
    City origin_;
    std::vector<City> places_; ///< of the region's cities in the tour, ascending
    Components linked_;
};

} // namespace

std::vector<Junction> cheapest_junctions(const OrderedInstance& instance,
                                         const Candidates& candidates, const TwoLevelTour& tour,
                                         std::size_t count) {
    const Space& space = instance.space;
    auto priced = collect<PricedJunction>(tour.size(), [&](City a, auto& list) {
        for (const City c : candidates.of(a)) {
            const City steps = tour.steps(a, c);
            if (std::min(steps, tour.size() - steps) < JunctionParams::least_loop) {
                continue;
            }
            // Paths that pass each other in the plane run in opposite directions.
            for (const auto [b, d] :
                 {Edge{tour.next(a), tour.prev(c)}, Edge{tour.prev(a), tour.next(c)}}) {
                const Cost cost =
                    space.cost(a, c) + space.cost(b, d) - space.cost(a, b) - space.cost(c, d);
                // Most are seen from all four cities. One that gains must not be missed.
                if ((a < std::min({b, c, d}) || cost <= 0) && !instance.fixed.contains(a, b) &&
                    !instance.fixed.contains(c, d)) {
                    list.push_back({cost, {a, b, c, d}});
                }
            }
        }
    });
    std::ranges::stable_sort(priced, {}, &PricedJunction::cost);
    std::vector<Junction> junctions(std::min(count, priced.size()));
    std::ranges::transform(std::span(priced).first(junctions.size()), junctions.begin(),
                           &PricedJunction::junction);
    return junctions;
}

std::vector<Junction> junctions_around(const TwoLevelTour& tour, std::span<const City> region,
                                       std::span<const Junction> junctions) {
    OuterPaths paths(tour, region);
    std::set<City> taken(region.begin(), region.end());
    const auto is_held = [&](Edge edge) { return tour.holds(edge); };
    std::vector<Junction> chosen;
    for (const Junction junction : junctions) {
        const std::array cities = junction.cities();
        if (!paths.are_linked(junction.a, junction.c) &&
            std::ranges::all_of(junction.edges(), is_held) &&
            std::ranges::none_of(cities, [&](City city) { return taken.contains(city); })) {
            paths.link(junction.a, junction.c);
            taken.insert(cities.begin(), cities.end());
            chosen.push_back(junction);
        }
    }
    return chosen;
}

} // namespace kdtour
