#include "engine/candidates/quadrant.hpp"

#include "base/parallel.hpp"
#include "spatial/cheapest_entries.hpp"
#include "spatial/metric.hpp"
#include "spatial/quadrants.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace kdtour {
namespace {

/// Gives the wildcard, which is next to every city, the first place of a list that lacks it.
void offer_wildcard(Candidates& candidates, const Space& space) {
    for_each_index(space.wildcard == no_city ? 0 : space.size, [&](City city) {
        const std::span list(&candidates.cities[static_cast<std::size_t>(city) * candidates.width],
                             static_cast<std::size_t>(candidates.width));
        if (city != space.wildcard && std::ranges::find(list, space.wildcard) == list.end()) {
            std::shift_right(list.begin(), list.end(), 1);
            list[0] = space.wildcard;
        }
    });
}

} // namespace

void sort_lists(Candidates& candidates, const Space& space, const Stop& stop) {
    parallel_blocks(space.size, 512, [&](std::size_t begin, std::size_t end) {
        if (stop.requested()) {
            return;
        }
        std::vector<std::pair<Cost, City>> priced(candidates.width);
        with_metric(space, [&](const auto cost) {
            for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
                std::ranges::transform(candidates.of(city), priced.begin(), [&](City other) {
                    return std::pair(candidates.penalties.price(cost(city, other), city, other),
                                     other);
                });
                std::sort(priced.begin(), priced.end());
                std::ranges::transform(priced, &candidates.cities[city * priced.size()],
                                       &std::pair<Cost, City>::second);
            }
        });
    });
}

Candidates quadrant_candidates(const Space& space, int width, const Stop& stop) {
    Candidates candidates{std::min(width, space.size - 1), {}};
    if (candidates.width <= 0 || stop.requested()) {
        return {};
    }
    if (!space.has_points()) {
        return cheapest_entries(space.matrix, width, {}, stop);
    }
    candidates.cities = quadrant_neighbours(space, candidates.width, stop);
    sort_lists(candidates, space, stop);
    if (stop.requested()) {
        return {};
    }
    offer_wildcard(candidates, space);
    return candidates;
}

Candidates quadrant_candidates(const OrderedInstance& instance, int width, const Stop& stop) {
    Candidates lists = quadrant_candidates(instance.space, width, stop);
    const auto has_room = [&](City city) { return instance.fixed.has_room(city); };
    Order open = identity_order(instance.fixed.empty() ? 0 : instance.size());
    const std::size_t full = std::erase_if(open, std::not_fn(has_room));
    if (std::cmp_less(full * lists.width, instance.size())) {
        return lists;
    }
    const Candidates among = quadrant_candidates(instance.space.select(open), width, stop);
    for_each_index(among.width > 0 ? open.size() : 0, [&](City i) {
        City* const list = &lists.cities[std::size_t{1} * open[i] * lists.width];
        const std::span own(list, lists.of(open[i]).size());
        std::partition(own.begin(), own.end(), has_room);
        std::ranges::transform(among.of(i), list, [&](City other) { return open[other]; });
    });
    return stop.requested() ? Candidates{} : std::move(lists);
}

} // namespace kdtour
