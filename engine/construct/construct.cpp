#include "engine/construct/construct.hpp"

#include "engine/construct/methods.hpp"
#include "spatial/cost_sums.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {
namespace {

Order build(Construction method, const Run& run) {
    switch (method) {
    case Construction::nn:
        return nearest_neighbour(run);
    case Construction::nearest_insertion:
        return nearest_insertion(run);
    case Construction::farthest_insertion:
        return farthest_insertion(run);
    case Construction::improved_greedy:
        return improved_greedy(run);
    case Construction::dnn:
        return divided_nearest_neighbour(run);
    default:
        return greedy(run);
    }
}

/// Appends the cities that `order` lacks, along the curve.
void complete(Order& order, City size) {
    if (std::ssize(order) == size) {
        return;
    }
    std::vector<bool> placed(size);
    for (const City city : order) {
        placed[city] = true;
    }
    for (City city = 0; city < size; ++city) {
        if (!placed[city]) {
            order.push_back(city);
        }
    }
}

/// The most cities whose n^2 costs one core sums in a minute or two.
City most_cities_to_sum(const Space& space) {
    if (space.is_spherical()) {
        return 50'000;
    }
    return has_vector_sums(space) ? 500'000 : 200'000;
}

} // namespace

City first_city(const Run& run) {
    return static_cast<City>(std::ranges::min_element(run.rank) - run.rank.begin());
}

void check_scales(Construction method, const Space& space) {
    if (method == Construction::improved_greedy && space.size > most_cities_to_sum(space)) {
        throw std::invalid_argument(
            "improved-greedy adds up the costs between all pairs of cities, and takes at most " +
            std::to_string(most_cities_to_sum(space)) + " cities of this kind, not " +
            std::to_string(space.size) + "; use greedy or fast-greedy");
    }
}

Order construct(Construction method, const Run& run) {
    Order order;
    if (run.problem.size() > 1 && !run.stop.requested()) {
        order = build(method, run);
    }
    complete(order, run.problem.size());
    return run.problem.fixed.enforce(std::move(order));
}

} // namespace kdtour
