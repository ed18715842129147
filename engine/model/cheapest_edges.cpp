#include "engine/model/ordered_instance.hpp"
#include "spatial/cheapest_entries.hpp"
#include "spatial/metric.hpp"
#include "spatial/neighbours.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// Whether none of `rivals(city)` is cheaper for any city than one of its edges in the tour.
template <class Rivals>
bool beats(const Space& space, std::span<const City> tour, Rivals&& rivals) {
    return with_metric(space, [&](auto cost) {
        for (std::size_t at = 0; at < tour.size(); ++at) {
            const City city = tour[at];
            const City before = tour[(at + tour.size() - 1) % tour.size()];
            const City after = tour[(at + 1) % tour.size()];
            const Cost costlier = std::max(cost(city, before), cost(city, after));
            if (costlier >= space.matrix.barred()) { // No list holds its rivals.
                return false;
            }
            for (const City other : rivals(city)) {
                if (other != city && other != before && other != after &&
                    cost(city, other) < costlier) {
                    return false;
                }
            }
        }
        return true;
    });
}

} // namespace

bool takes_cheapest_edges(const Space& space, const Candidates& candidates,
                          std::span<const City> tour) {
    if (!beats(space, tour, [&](City city) { return candidates.of(city); })) {
        return false;
    }
    if (!space.has_points()) {
        const Candidates cheapest = cheapest_entries(space.matrix, 3);
        return beats(space, tour, [&](City city) { return cheapest.of(city); });
    }
    const NeighbourLists nearest = nearest_neighbours(space, identity_order(space.size), 2);
    return beats(space, tour, [&](City city) { return nearest.of(city); });
}

} // namespace kdtour
