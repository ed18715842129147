#include "engine/schedule/pace.hpp"

#include "engine/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kdtour {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

/// About the time of a harvest, from that of a generation. Its last rounds have few pairs, which
/// share the threads poorly.
double harvest_seconds(double generation_seconds, std::size_t members, int threads) {
    const double pairs_per_thread = std::ceil(static_cast<double>(members) / threads);
    const double last_rounds = std::min(2.0, std::log2(std::min<double>(threads, members)));
    return generation_seconds * (1.5 + 2 * last_rounds / pairs_per_thread);
}

} // namespace

Pace::Pace(std::size_t members, const RestartContext& run)
    : run_(run), members_(members),
      patient_share_(run.instance.size() < tuned::small_size ? tuned::small_patient_share
                                                             : tuned::patient_share),
      generations_(endless), is_timed_(run.stop.has_deadline() && !run.options.generations),
      seconds_(run.stop.seconds_left()), affordable_(endless) {
    if (const std::optional<std::int64_t> generations = run.plan.generations(run.instance.space)) {
        generations_ = static_cast<double>(*generations);
    }
}

bool Pace::allows(std::int64_t generation) const {
    return static_cast<double>(generation) < generations_ &&
           affordable_ * static_cast<double>(members_) >= static_cast<double>(parents());
}

bool Pace::is_ending(std::int64_t generation) const {
    const double timed_share =
        run_.is_narrow_in_space() ? tuned::narrow_block_share : tuned::timed_block_share;
    return static_cast<double>(generation) >= (1 - tuned::block_share) * generations_ ||
           (is_timed_ && generation >= tuned::least_single_generations &&
            run_.stop.seconds_left() < timed_share * seconds_);
}

double Pace::share(std::int64_t generation) const {
    const double left = std::min(affordable_, generations_ - static_cast<double>(generation));
    return generation == 0 ? tuned::first_share
                           : std::clamp(tuned::hurried_pace / left, patient_share_, 1.0);
}

std::size_t Pace::parents() const {
    if (affordable_ >= tuned::full_generations) {
        return members_;
    }
    const double part = std::max(affordable_ / tuned::full_generations, tuned::least_parents);
    const double threads = run_.threads();
    const double turns = std::ceil(part * static_cast<double>(members_) / threads);
    return std::min(members_, static_cast<std::size_t>(turns * threads));
}

std::size_t Pace::donors(std::int64_t generation) const {
    if (generation == 0 || std::isfinite(generations_) ||
        run_.instance.size() < tuned::least_split_breeding) {
        return 1;
    }
    const double pairs =
        is_timed_ ? tuned::pairs_per_thread * run_.threads() : tuned::untimed_pairs;
    const auto members = static_cast<double>(members_);
    const double donors = std::min({pairs / members, members / 2, affordable_ / tuned::least_turns,
                                    is_timed_ ? tuned::most_donors : tuned::untimed_donors});
    return static_cast<std::size_t>(std::max(1.0, donors));
}

City Pace::largest_centre() const {
    return is_timed_ && run_.threads() >= tuned::many_threads && run_.is_narrow_in_space()
               ? tuned::narrow_block_centre
               : tuned::largest_block_centre;
}

std::size_t Pace::gatherers() const {
    return is_timed_ ? std::max(1, run_.threads() / tuned::threads_per_gatherer)
                     : tuned::untimed_gatherers;
}

void Pace::note(double seconds) {
    if (is_timed_) {
        const double kept_back = std::min(tuned::harvest_share * seconds_,
                                          harvest_seconds(seconds, members_, run_.threads()));
        affordable_ = (run_.stop.seconds_left() - kept_back) / seconds;
    }
}

} // namespace kdtour
