#include "engine/schedule/pace.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

/// About the time of the final merge, from that of a generation. Its last rounds have few pairs,
/// which share the threads poorly.
double merge_seconds(double generation_seconds, std::size_t members, int threads) {
    const double pairs_per_thread = std::ceil(static_cast<double>(members) / threads);
    return 2 * generation_seconds * (1 + std::log2(threads) / pairs_per_thread);
}

} // namespace

Pace::Pace(std::size_t members, const RestartContext& run)
    : run_(run), params_(run.params.breeding), members_(members),
      generations_(params_.generations ? static_cast<double>(*params_.generations) : endless),
      is_timed_(run.plan.is_timed && !run.plan.generations), seconds_(run.stop.seconds_left()),
      affordable_(endless) {}

std::optional<EndedBy> Pace::bars(std::int64_t generation) const {
    if (static_cast<double>(generation) >= generations_) {
        return EndedBy::work;
    }
    const bool fits = affordable_ * static_cast<double>(members_) >= static_cast<double>(parents());
    return fits && !run_.stop.requested() ? std::nullopt : std::optional(EndedBy::time);
}

bool Pace::is_ending(std::int64_t generation) const {
    return static_cast<double>(generation) >= (1 - params_.block_share) * generations_ ||
           (is_timed_ && generation >= params_.short_evolution &&
            affordable_ < params_.block_generations &&
            run_.stop.seconds_left() < params_.block_share * seconds_);
}

Breeding Pace::breeding(std::int64_t generation, bool blocks) const {
    const double left = std::min(affordable_, generations_ - static_cast<double>(generation));
    const double share = generation == 0
                             ? params_.first_share
                             : std::clamp(params_.hurried_pace / left, params_.patient_share, 1.0);
    return {blocks, share, share <= params_.patient_share, params_.spreads_ties};
}

std::size_t Pace::parents() const {
    const double part =
        std::clamp(affordable_, params_.hurried_pace, 1.0 * params_.short_evolution) /
        params_.short_evolution;
    const double turns = std::ceil(part * static_cast<double>(members_) / run_.threads());
    return std::min(members_, static_cast<std::size_t>(turns * run_.threads()));
}

void Pace::note(double seconds) {
    if (is_timed_) {
        const double kept_back = std::min(TimeParams::merge_share * seconds_,
                                          merge_seconds(seconds, members_, run_.threads()));
        affordable_ = (run_.stop.seconds_left() - kept_back) / seconds;
    }
}

} // namespace kdtour
