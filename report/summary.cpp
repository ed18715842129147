#include "report/summary.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour::report {
namespace {

/// A real length has nine digits, so its rounding may have lifted it above the goal.
bool reaches(Length length, Length goal) {
    return length <= goal || (length != std::trunc(length) && length <= nine_digits(goal));
}

std::optional<double> seconds_to_reach(const StoredResult& result, Length goal) {
    const auto point = std::ranges::find_if(
        result.trace, [&](const batch::TracePoint& each) { return reaches(each.length, goal); });
    return point != result.trace.end() ? point->seconds : result.record.seconds_to_best;
}

/// Means of the same lengths in another order may differ in their last bits, and so may equal
/// differences of different instances. Ties must survive that.
double difference_percent(Length length, Length other, Length reference) {
    constexpr double steps = 1e12;
    const Length percent = 100 * (length - other) / (reference == 0 ? 1 : std::abs(reference));
    return static_cast<double>(std::round(percent * steps) / steps);
}

Pairing pairing_of(std::span<const Comparison> instances, std::size_t folder, std::size_t other) {
    Pairing pairing{folder, other};
    std::vector<double> differences;
    for (const Comparison& instance : instances) {
        const Runs& own = instance.by_folder[folder];
        const Runs& rival = instance.by_folder[other];
        if (own.best() == nullptr || rival.best() == nullptr) {
            continue;
        }
        if (own.best()->fingerprint != rival.best()->fingerprint) {
            ++pairing.mismatched;
            continue;
        }
        const Length found = std::min(own.best_length(), rival.best_length()).value_or(0);
        const double difference = differences.emplace_back(
            difference_percent(own.mean_length().value_or(0), rival.mean_length().value_or(0),
                               instance.best_known.value_or(found)));
        ++(difference < 0 ? pairing.wins : difference > 0 ? pairing.losses : pairing.ties);
    }
    pairing.mean_difference_percent = mean(differences);
    pairing.test = signed_rank_test(std::move(differences));
    return pairing;
}

} // namespace

std::optional<double> Hits::expected_seconds() const {
    if (seconds.empty()) {
        return std::nullopt;
    }
    return std::accumulate(seconds.begin(), seconds.end(), seconds_missed) /
           static_cast<double>(seconds.size());
}

Hits hits_of(const Runs& runs, std::optional<Length> otherwise) {
    Hits hits;
    for (const StoredResult* result : runs.results) {
        const Record& record = result->record;
        const std::optional<Length> target = record.target();
        const std::optional<Length> goal = target              ? target
                                           : record.best_known ? record.best_known
                                                               : otherwise;
        if (!goal || !record.length) {
            continue;
        }
        ++hits.tries;
        if (record.ended_by != EndedBy::target && !reaches(*record.length, *goal)) {
            hits.seconds_missed += record.seconds.value_or(0);
            continue;
        }
        ++hits.count;
        if (const std::optional<double> seconds = seconds_to_reach(*result, *goal)) {
            hits.seconds.push_back(*seconds);
        }
    }
    return hits;
}

Summary summary_of(const Comparison& instance, std::size_t folder) {
    Summary summary{&instance, folder};
    const Runs& runs = summary.own();
    for (const StoredResult* result : runs.results) {
        summary.runs += result->record.length ? 1 : 0;
        summary.optimal = summary.optimal || result->record.optimal;
    }
    Hits hits = hits_of(runs, instance.best_known);
    summary.hits = hits.tries > 0 ? std::optional(hits.count) : std::nullopt;
    summary.median_seconds_to_hit = median(std::move(hits.seconds));

    summary.best_known =
        summary.first().best_known ? summary.first().best_known : instance.best_known;
    const std::vector<double> gaps = runs.values(
        [&](const Record& record) { return gap_percent(record.length, summary.best_known); });
    summary.best_gap_percent = gap_percent(runs.best_length(), summary.best_known);
    summary.mean_gap_percent = mean(gaps);
    summary.sd_gap_percent = sample_deviation(gaps);
    summary.proven_gap_percent =
        summary.optimal ? 0 : bound_gap_percent(runs.best_length(), runs.lower_bound());
    return summary;
}

std::vector<Summary> summarise(std::span<const Comparison> instances) {
    std::vector<Summary> summaries;
    for (const Comparison& instance : instances) {
        for (std::size_t folder = 0; folder < instance.by_folder.size(); ++folder) {
            if (!instance.by_folder[folder].results.empty()) {
                summaries.push_back(summary_of(instance, folder));
            }
        }
    }
    return summaries;
}

std::vector<Pairing> pair_up(std::span<const Folder> folders,
                             std::span<const Comparison> instances) {
    std::vector<Pairing> pairings;
    for (std::size_t folder = 0; folder < folders.size(); ++folder) {
        for (std::size_t other = folder + 1; other < folders.size(); ++other) {
            if (!folders[folder].results.empty() && !folders[other].results.empty()) {
                pairings.push_back(pairing_of(instances, folder, other));
            }
        }
    }
    return pairings;
}

} // namespace kdtour::report
