#include "engine/evolve/partition.hpp"

#include "engine/tour/exchange.hpp"

#include <numeric>

namespace kdtour {

Order merge_tours(const Space& space, const Order& one, const Order& other) {
    const bool swap = tour_length(space, other) < tour_length(space, one);
    const Order& base = swap ? other : one;
    std::vector<City> cities(base.size());
    std::iota(cities.begin(), cities.end(), 0);
    std::vector<Exchange> pieces = differences(space, cities, base, swap ? one : other);
    TwoLevelTour merged(base);
    return make_gainful_exchanges(merged, pieces) > 0 ? merged.order() : base;
}

} // namespace kdtour
