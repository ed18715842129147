#include "engine/schedule/budget.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {

Budget::Budget(const RestartContext& run)
    : run_(run),
      // A given tour has taken no time to make.
      member_seconds_(
          std::max(measured::least_member_seconds * run.instance.size(),
                   run.params.population.member_to_descent * run.warm_start.descent_seconds)) {
    if (run.plan.sizes_itself()) {
        largest_ = affordable_members(run.instance.space.measure(), run.plan, run.monitor.threads(),
                                      run.monitor.best().control().memory);
    }
}

std::optional<Allowance> Budget::next(std::size_t given) const {
    const PopulationParams& params = run_.params.population;
    if (!run_.plan.sizes_itself()) {
        const Allowance only{params.members, 1.0 * params.members, params.seeding_share};
        return last_size_ == 0 ? std::optional(only) : std::nullopt;
    }
    const int threads = run_.threads();
    const double affordable = std::max(0.0, run_.stop.seconds_left()) * threads / member_seconds_;
    const double share = params.seeding_share * (1 + 1 / std::cbrt(2 + affordable)) /
                         std::pow(std::max(1.0, threads / 2.0), TimeParams::seeding_decline);
    const double members = affordable * share;
    // With a thread each and little time, the members would use it all up, and be too many to
    // breed. A matrix has no cells to share a member by, and the steps around the cells share
    // poorly.
    const int most_shared = run_.instance.space.has_points() ? std::max(1, threads / 2) : 1;
    const int shared =
        static_cast<int>(std::clamp(std::round(threads / members), 1.0, 1.0 * most_shared));
    const int side_by_side = threads / shared;
    // Kicks gain more than less than one member a thread, or than a far smaller population.
    if (given < 2 &&
        (affordable < side_by_side || members * TimeParams::population_growth < last_size_)) {
        return std::nullopt;
    }
    const int growth = TimeParams::population_growth;
    const int step = std::max({TimeParams::first_population, threads, growth * last_size_});
    // The last members start half of their time before the share ends.
    return Allowance{members > growth * growth * step ? std::min(step, largest_) : largest_,
                     affordable, share - 0.5 * side_by_side / affordable, threads / side_by_side};
}

void Budget::spend(std::size_t members, double member_seconds) {
    last_size_ = std::max(1, static_cast<int>(members));
    member_seconds_ = member_seconds > 0 ? member_seconds : member_seconds_;
}

} // namespace kdtour
