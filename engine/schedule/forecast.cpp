#include "engine/solve.hpp"

#include "engine/params.hpp"
#include "engine/schedule/methods.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {

bool has_kicks_or_evolution(const Options& options) {
    return !plan_for(options).only_descends();
}

bool fills_its_time(const Options& options) {
    Options timed = options;
    timed.time_limit = 1;
    const Plan plan = plan_for(timed);
    return plan.sizes_itself() && !plan.only_descends() && !plan.kicks;
}

double expected_seconds(SpaceSize size, const Options& options) {
    const Plan plan = plan_for(options);
    const Params params = params_for(profile_of(size), plan);
    const double cities = params.profile.cities;
    const double limit = options.time_limit.value_or(HUGE_VAL) + 1e-12 * cities;
    if (plan.is_timed && fills_its_time(options)) {
        return limit;
    }
    double search = measured::descent_seconds * cities;
    if (plan.has(Ending::after_generations)) {
        // Seeding counts as some twenty generations. More cities and members take more to converge.
        const double members = params.population.members;
        const double generations =
            std::min<double>(20 + std::sqrt(cities * members) / 20,
                             params.breeding.generations.value_or(endless_kicks));
        search += measured::generation_seconds * cities * members * (20 + generations);
    }
    if (plan.has(Ending::after_kicks)) {
        search += measured::kick_seconds * static_cast<double>(params.kicks.count);
    }
    return std::min(limit, search * plan.restarts +
                               (options.bound ? measured::bound_seconds * cities : 0) +
                               measured::entry_seconds * static_cast<double>(size.entries));
}

} // namespace kdtour
