#include "engine/bound/cheapest_edges.hpp"

#include "spatial/metric.hpp"

#include <algorithm>

namespace kdtour {

bool takes_cheapest_edges(const Space& space, std::span<const City> tour) {
    return with_metric(space, [&](auto cost) {
        for (std::size_t at = 0; at < tour.size(); ++at) {
            const City city = tour[at];
            const City before = tour[(at + tour.size() - 1) % tour.size()];
            const City after = tour[(at + 1) % tour.size()];
            const Cost dearer = std::max(cost(city, before), cost(city, after));
            for (City other = 0; other < space.size; ++other) {
                if (other != city && other != before && other != after &&
                    cost(city, other) < dearer) {
                    return false;
                }
            }
        }
        return true;
    });
}

} // namespace kdtour
