#include "jobs/batch/total_time.hpp"

#include "base/parallel.hpp"
#include "engine/solve.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour::batch {
namespace {

constexpr double saving_share = 0.02;
constexpr double most_saving_seconds = 1;

/// Jobs that an overrun has pushed past the deadline still get a first tour, for a little while.
constexpr double least_grace_seconds = 0.05;

/// Of the last round's work, at most this share goes to the short slices that run first.
constexpr double short_share = 0.1;

/// A short search keeps at most one thread busy for this many cities.
constexpr City cities_per_thread = 250;

/// The first slice of a proof, for each city. Most of a few hundred cities need no other.
constexpr double first_proof_seconds = 4e-3;

/// With less than this share of their time left, proofs get no further slice.
constexpr double least_proof_share = 0.05;

/// A job that has not ended, and the plan's group that it is from.
struct OpenJob {
    std::unique_ptr<Job>* job = nullptr;
    std::size_t group = 0;
    Grant grant = {};
};

class TotalTime {
public:
    TotalTime(const BatchContext& batch, JobRunner& runner, BatchProgress& progress)
        : batch_(batch), runner_(runner), progress_(progress), account_(*batch.plan.time) {
        for (const PendingJobs& jobs : batch.plan.pending) {
            jobs_.emplace_back(jobs.instances.size());
        }
    }

    void run() {
        give_first_tours();
        run_fixed_work();
        run_proofs();
        for (int number = 0; !is_over() && run_round(number); ++number) {
        }
        conclude(open_jobs(), EndedBy::time);
    }

private:
    [[nodiscard]] Clock::time_point deadline() const {
        return search_deadline(batch_.options, account_.seconds_left());
    }

    [[nodiscard]] bool is_over() const { return batch_.cancelled || Clock::now() >= deadline(); }

    [[nodiscard]] Clock::time_point latest_start() const {
        const double seconds = account_.seconds_left();
        return after(batch_.options.start,
                     seconds + std::max(saving_share * seconds, least_grace_seconds));
    }

    [[nodiscard]] static const Options& search_of(const Job& job) {
        return job.source().asked->settings.search;
    }

    [[nodiscard]] static City cities_of(const OpenJob& open) {
        return (*open.job)->source().size.cities;
    }

    [[nodiscard]] std::vector<OpenJob> open_jobs() {
        std::vector<OpenJob> open;
        for (std::size_t group = 0; group < jobs_.size(); ++group) {
            for (std::unique_ptr<Job>& job : jobs_[group]) {
                if (job) {
                    open.push_back({&job, group});
                }
            }
        }
        return open;
    }

    /// A search without kicks or evolution is a first tour itself.
    void give_first_tours() {
        std::vector<PendingJobs> pending = batch_.plan.pending;
        for (PendingJobs& jobs : pending) {
            jobs.weight = std::max<City>(batch_.plan.sources[jobs.source].size.cities, 1);
        }
        std::mutex mutex;
        TimeAccount account = account_;
        JobRunner::Pass pass;
        pass.place_of = [&](std::size_t group, std::size_t index) -> auto& {
            return jobs_[group][index];
        };
        pass.slice_of = [](const Job& job, const JobShare& share, std::size_t /*index*/) {
            return Slice{has_kicks_or_evolution(search_of(job)) ? Slice::Purpose::first_tour
                                                                : Slice::Purpose::last,
                         share.deadline};
        };
        pass.on_reused = [&](std::size_t group, double charged) {
            const std::lock_guard lock(mutex);
            account.charged += charged;
            account.new_weight -= batch_.plan.pending[group].weight;
        };
        runner_.run(pending, pass, deadline(), latest_start());
        account_ = account;
        progress_.set_deadline(deadline());
    }

    /// The open jobs whose options pass the test, each with its claim on the time as its grant, and
    /// the end of the time that they can claim together.
    std::pair<std::vector<OpenJob>, Clock::time_point> claimants(const auto& test) {
        std::vector<OpenJob> chosen;
        double own_claims = 0;
        double claims = 0;
        for (OpenJob& open : open_jobs()) {
            open.grant = {SliceKind::full, claim_by_size(cities_of(open))};
            claims += open.grant.work;
            if (test(search_of(**open.job))) {
                own_claims += open.grant.work;
                chosen.push_back(open);
            }
        }
        return {chosen, after(Clock::now(), -seconds_since(deadline()) * own_claims / claims)};
    }

    /// Searches that end by themselves, or cannot be split, run once. They go first, so that the
    /// others get the time that they leave.
    void run_fixed_work() {
        const auto [fixed, end] = claimants([](const Options& search) {
            return !search.prove && (!fills_its_time(search) || search.restarts > 1);
        });
        if (!fixed.empty() && !is_over()) {
            run_slices(fixed, end);
            conclude(fixed, EndedBy::time);
        }
    }

    /// Every job first gets a good tour. Nobody can tell what a proof will cost, so all get slices
    /// that grow fourfold, the small instances first. The cheap proofs end early, and the others
    /// share what is left.
    void run_proofs() {
        auto [open, end] = claimants([](const Options& search) { return search.prove; });
        std::ranges::stable_sort(open, {}, cities_of);
        const Clock::time_point latest = after(end, least_proof_share * seconds_since(end));
        double work_per_city = first_proof_seconds / 4;
        SliceKind kind = SliceKind::probe;
        while (!open.empty() && !is_over() && Clock::now() < latest) {
            double cities = 0;
            for (const OpenJob& each : open) {
                cities += cities_of(each);
            }
            const double affordable = thread_count() * -seconds_since(end) / cities;
            const bool takes_all = open.size() == 1 || 3 * work_per_city > affordable;
            const double granted = kind == SliceKind::probe ? affordable / 2
                                   : takes_all              ? affordable
                                                            : work_per_city;
            for (OpenJob& each : open) {
                each.grant = {kind, cities_of(each) * granted};
            }
            run_slices(open, std::nullopt);
            kind = SliceKind::full;
            work_per_city *= 4;
            const auto spent =
                std::stable_partition(open.begin(), open.end(), [](const OpenJob& each) {
                    return *each.job && (*each.job)->standing(1).most_work > 0;
                });
            conclude({spent, open.end()}, EndedBy::time);
            open.erase(spent, open.end());
        }
        conclude(open, EndedBy::time);
    }

    /// Returns whether another round follows.
    bool run_round(int number) {
        std::vector<OpenJob> open = open_jobs();
        const double threads = thread_count();
        std::vector<JobStanding> standings;
        standings.reserve(open.size());
        for (const OpenJob& each : open) {
            standings.push_back(
                (*each.job)->standing(std::max(1.0, threads / static_cast<double>(open.size()))));
        }
        const Round round = plan_round(standings, number, threads * -seconds_since(deadline()),
                                       threads * account_.total);
        std::vector<OpenJob> stopping;
        std::vector<OpenJob> running;
        for (std::size_t i = 0; i < open.size(); ++i) {
            open[i].grant = round.grants[i];
            if (open[i].grant.kind != SliceKind::none) {
                (open[i].grant.kind == SliceKind::stop ? stopping : running).push_back(open[i]);
            }
        }
        conclude(stopping, EndedBy::convergence);
        if (round.is_last) {
            run_last_slices(running);
        } else {
            run_slices(running, std::nullopt);
        }
        return !round.is_last;
    }

    /// The pool starts the longest slices first, and the others make up for any overrun. Short ones
    /// could lose all their time that way, so they run beforehand.
    void run_last_slices(std::span<const OpenJob> open) {
        std::vector<double> works;
        works.reserve(open.size());
        for (const OpenJob& each : open) {
            works.push_back(each.grant.work);
        }
        std::ranges::sort(works);
        const double total = std::accumulate(works.begin(), works.end(), 0.0);
        auto first_long = works.begin();
        for (double sum = 0;
             first_long != works.end() && sum + *first_long < short_share * total;) {
            sum += *first_long++;
        }
        std::array<std::vector<OpenJob>, 2> short_and_long;
        for (const OpenJob& each : open) {
            const bool is_short = first_long != works.end() && each.grant.work < *first_long;
            short_and_long[is_short ? 0 : 1].push_back(each);
        }
        run_slices(short_and_long[0], std::nullopt, Slice::Purpose::last);
        run_slices(short_and_long[1], deadline());
    }

    /// With an `end`, these are the jobs' last slices, and share the time until then by their
    /// grants. Otherwise each gets the work that it was granted.
    void run_slices(std::span<const OpenJob> open, std::optional<Clock::time_point> end,
                    Slice::Purpose purpose = Slice::Purpose::more) {
        constexpr double least_weight = 1e-9;
        std::vector<PendingJobs> pending;
        std::vector<std::span<const OpenJob>> members;
        for (std::size_t first = 0; first < open.size(); first += members.back().size()) {
            const PendingJobs& planned = batch_.plan.pending[open[first].group];
            PendingJobs jobs{planned.source, planned.seed, {}, least_weight, planned.memory};
            for (std::size_t i = first; i < open.size() && open[i].group == open[first].group;
                 ++i) {
                jobs.instances.push_back((*open[i].job)->instance());
                jobs.weight += open[i].grant.work;
            }
            jobs.weight /= static_cast<double>(jobs.instances.size());
            members.push_back(open.subspan(first, jobs.instances.size()));
            pending.push_back(std::move(jobs));
        }
        JobRunner::Pass pass;
        pass.place_of = [&](std::size_t group, std::size_t index) -> auto& {
            return *members[group][index].job;
        };
        pass.slice_of = [&](const Job& /*job*/, const JobShare& share, std::size_t index) {
            const OpenJob& each = members[share.group][index];
            return end ? last_slice(each.grant.work / pending[share.group].weight, share, *end)
                       : granted_slice(each, share, purpose);
        };
        runner_.run(pending, pass, end.value_or(Clock::time_point::max()), deadline());
    }

    /// The pool shares time by the mean weight of a file's instances, of which this one has `part`.
    [[nodiscard]] static Slice last_slice(double part, const JobShare& share,
                                          Clock::time_point end) {
        return {Slice::Purpose::last,
                std::min(end, after(Clock::now(), part * -seconds_since(share.deadline)))};
    }

    [[nodiscard]] Slice granted_slice(const OpenJob& open, const JobShare& share,
                                      Slice::Purpose purpose) const {
        const int threads = std::clamp(cities_of(open) / cities_per_thread, 1, share.threads());
        return {open.grant.kind == SliceKind::probe ? Slice::Purpose::probe : purpose,
                std::min(deadline(), after(Clock::now(), open.grant.work / threads))};
    }

    void conclude(std::span<const OpenJob> open, EndedBy cause) {
        parallel_each(open.size(), [&](std::size_t i) {
            if (*open[i].job) {
                runner_.conclude(*open[i].job, cause);
            }
        });
    }

    const BatchContext& batch_;
    JobRunner& runner_;
    BatchProgress& progress_;
    TimeAccount account_;
    std::vector<std::vector<std::unique_ptr<Job>>> jobs_; ///< as in the plan; empty once ended
};

} // namespace

Clock::time_point search_deadline(const BatchOptions& options, double seconds) {
    return after(options.start, seconds - std::min(saving_share * seconds, most_saving_seconds));
}

void run_within_total_time(const BatchContext& batch, JobRunner& runner, BatchProgress& progress) {
    progress.set_deadline(search_deadline(batch.options, batch.plan.time->seconds_left()));
    TotalTime(batch, runner, progress).run();
}

} // namespace kdtour::batch
