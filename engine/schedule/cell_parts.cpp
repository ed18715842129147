#include "engine/schedule/cell_parts.hpp"

#include "spatial/keyed.hpp"

#include <algorithm>

namespace kdtour {

Part part_of(const TwoLevelTour& tour, const Selection& selection, const Problem& problem,
             const Candidates& candidates) {
    const std::span<const City> cities = selection.cities();
    std::vector<Keyed> along(cities.size());
    for (City city = 0; city < selection.size(); ++city) {
        along[city] = keyed(tour.steps(cities[0], cities[city]), city);
    }
    sort_by_key(along);
    Order local(along.size());
    std::ranges::transform(along, local.begin(),
                           [](Keyed one) { return static_cast<City>(value_of(one)); });
    return {problem, candidates, selection, local, [&](City i) {
                return tour.next(cities[local[i]]) == cities[local[(i + 1) % selection.size()]];
            }};
}

} // namespace kdtour
