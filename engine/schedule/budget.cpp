#include "engine/schedule/budget.hpp"

#include "base/random.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {
namespace {

/// Of a time that would pay for so many members. Breeding shares many threads less well than
/// seeding does, so there even a small population needs most of the time for it.
double seeding_share_of(double affordable, int threads) {
    const double halfway = PopulationParams::halfway_members / std::max(1.0, threads / 2.0);
    return std::lerp(PopulationParams::least_seeding_share, PopulationParams::most_seeding_share,
                     halfway / (halfway + affordable));
}

} // namespace

Budget::Budget(const RestartContext& run)
    : run_(run),
      // A given tour has taken no time to make.
      member_seconds_(
          std::max(measured::least_member_seconds * run.instance.size(),
                   run.params.population.member_to_descent * run.warm_start.descent_seconds)),
      most_so_far_(run.warm_start.archive.members) {
    if (run.plan.sizes_itself()) {
        largest_ = affordable_members(run.instance.space.measure(), run.plan, run.monitor.threads(),
                                      run.monitor.best().control().memory);
    }
}

double Budget::affordable_now() const {
    return std::max(0.0, run_.stop.seconds_left()) * run_.threads() / member_seconds_;
}

bool Budget::has_regions() const {
    return run_.plan.sizes_itself() && run_.instance.space.has_places() &&
           run_.instance.size() >= LongRunParams::least_cities_for_regions;
}

bool Budget::is_ample() const {
    return has_regions() && most_so_far_ >= LongRunParams::ample_members;
}

int Budget::region_count(double cities) const {
    const int count = std::max(2, static_cast<int>(run_.instance.size() / cities));
    return count > run_.threads() ? count - count % run_.threads() : count;
}

double Budget::wanted_members(double most) const {
    const int growth = TimeParams::population_growth;
    const int step =
        std::max({TimeParams::first_population, run_.threads(), growth * most_so_far_});
    if (has_regions() && most_so_far_ > 0) {
        return std::min<double>(most, std::max(step, LongRunParams::ample_members));
    }
    return most > growth * growth * step ? step : most;
}

void Budget::divide(Allowance& allowance, double wanted, double most) const {
    const double span =
        std::max<double>(LongRunParams::least_wide_region,
                         LongRunParams::wide_cities * std::min<double>(wanted, largest_));
    const City cities = run_.instance.size();
    if (has_regions() && cities > LongRunParams::most_undivided_cities && cities > 2 * span) {
        const bool starts_briefly = most_so_far_ == 0 && wanted >= PopulationParams::cohort;
        const double share =
            std::min(wanted / most, starts_briefly ? LongRunParams::first_round_share : 1);
        allowance.members = static_cast<int>(std::lround(share * most));
        allowance.in_regions = {region_count(span), ListKind::penalised, share};
    }
}

std::optional<Allowance> Budget::next(std::size_t given) const {
    const PopulationParams& params = run_.params.population;
    if (!run_.plan.sizes_itself()) {
        const Allowance only{params.members, 1.0 * params.members, params.set_seeding_share};
        return has_spent_ ? std::nullopt : std::optional(only);
    }
    const int threads = run_.threads();
    const double affordable = affordable_now();
    const double share = seeding_share_of(affordable, threads);
    const double members = affordable * share;
    // With a thread each and little time, the members would use it all up, and be too many to
    // breed. A scattered matrix has no cells to share a member by, and the steps around the cells
    // share poorly.
    const int most_shared = run_.instance.space.has_places() ? std::max(1, threads / 2) : 1;
    const int shared =
        static_cast<int>(std::clamp(std::round(threads / members), 1.0, 1.0 * most_shared));
    const int side_by_side = threads / shared;
    // Kicks gain more than less than one member a thread, or than a far smaller population.
    if (given < 2 &&
        (affordable < side_by_side || members * TimeParams::population_growth < most_so_far_)) {
        return std::nullopt;
    }
    const double wanted = wanted_members(members);
    // The last members start half of their time before the share ends.
    Allowance allowance{wanted < members ? std::min(static_cast<int>(wanted), largest_) : largest_,
                        affordable, share - 0.5 * side_by_side / affordable,
                        threads / side_by_side};
    if (given < 2 && members >= smallest_population) {
        divide(allowance, wanted, members);
    }
    return allowance;
}

std::optional<RegionRound> Budget::narrow_round(std::uint64_t seed) const {
    if (!has_regions() || most_so_far_ < LongRunParams::region_members) {
        return std::nullopt;
    }
    Random random(seed);
    const double room = std::max(1.0, LongRunParams::region_members_share * most_so_far_ /
                                          LongRunParams::region_members);
    const double members =
        LongRunParams::region_members * std::pow(room, random.unit() * random.unit());
    const int regions = region_count(members * LongRunParams::narrow_cities *
                                     std::pow(LongRunParams::narrow_spread, random.unit()));
    const double first_turn = members * std::min(regions, run_.threads()) / regions;
    // Setting a round up cannot be stopped, and takes a fraction of a member's time.
    if (affordable_now() <
        std::max<double>(first_turn / PopulationParams::set_seeding_share, run_.threads())) {
        return std::nullopt;
    }
    // Most populations of the whole have had penalties, so these mostly have none.
    const ListKind lists = random.below(3) == 0 ? ListKind::wide : ListKind::unpenalised;
    return RegionRound{regions, lists, 1, static_cast<int>(members)};
}

void Budget::spend(std::size_t members, double member_seconds) {
    has_spent_ = true;
    most_so_far_ = std::max({1, most_so_far_, static_cast<int>(members)});
    member_seconds_ = member_seconds > 0 ? member_seconds : member_seconds_;
}

} // namespace kdtour
