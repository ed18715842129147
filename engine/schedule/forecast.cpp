#include "engine/forecast.hpp"

#include "engine/schedule/methods.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {
namespace {

// Seconds on one thread. Only their ratios matter.
constexpr double seconds_per_matrix_cell = 2e-8;
constexpr double descent_seconds_per_city = 5e-6;
constexpr double member_seconds_per_city = 6e-6;
constexpr double bound_seconds_per_city = 2e-4;
constexpr double seconds_per_kick = 2e-5;

} // namespace

bool has_kicks_or_evolution(const Options& options) {
    return !plan_search(options).only_descends();
}

bool fills_its_time(const Options& options) {
    Options timed = options;
    timed.time_limit = 1;
    const SearchPlan plan = plan_search(timed);
    return plan.sizes_itself() && !plan.only_descends() && !options.kicks;
}

double expected_seconds(SpaceSize size, const Options& options) {
    const City cities = std::max<City>(size.cities, 1);
    const double limit = options.time_limit.value_or(HUGE_VAL) + 1e-12 * cities;
    if (options.time_limit && fills_its_time(options)) {
        return limit;
    }
    const SearchPlan plan = plan_search(options);
    double search = descent_seconds_per_city * cities;
    if (plan.has(Ending::after_generations)) {
        search += member_seconds_per_city * cities * plan.members(cities);
    }
    if (plan.has(Ending::after_kicks)) {
        search += seconds_per_kick * static_cast<double>(options.kicks.value_or(cities));
    }
    return std::min(limit, search * options.restarts +
                               (options.bound ? bound_seconds_per_city * cities : 0) +
                               (size.is_matrix ? seconds_per_matrix_cell * cities * cities : 0));
}

} // namespace kdtour
