#include "jobs/batch/dry_run.hpp"

#include "base/parallel.hpp"
#include "io/error.hpp"
#include "jobs/batch/instance_queue.hpp"
#include "jobs/batch/job_runner.hpp"
#include "jobs/batch/pipes.hpp"

#include <algorithm>

namespace kdtour::batch {
namespace {

bool would_search(const PlannedJob& job) {
    return job.action != Action::skip && job.action != Action::fail && job.action != Action::drop;
}

PlannedJob planned_job(const NamedSource& source, std::string job) {
    return {std::move(job), source.file,
            source.size.cities > 0 ? std::optional(source.size.own_cities) : std::nullopt};
}

class Rehearsal {
public:
    Rehearsal(const BatchPlan& plan, const BatchOptions& options, const FolderContents& folder)
        : plan_(plan), options_(options), folder_(folder) {}

    [[nodiscard]] PlannedJob rehearse(const PendingJobs& jobs, const InstanceQueue::Next& next) {
        const NamedSource& source = plan_.sources[jobs.source];
        PlannedJob job =
            planned_job(source, job_name(source.name, jobs.instances[next.index], jobs.seed));
        ResumeInfo asked = plan_.asked_of(jobs.source, job.job);
        try {
            if (const std::optional<std::string> fault = memory_fault(jobs, options_)) {
                throw std::runtime_error(*fault);
            }
            if (!job.cities || folder_.index.find(job.job) != nullptr ||
                folder_.state_files().contains(job.job)) {
                asked.fingerprint = next.load().fingerprint;
            }
            const Decision decision = decide(asked, folder_, options_);
            job.action = decision.action;
            job.reason = decision.reason;
            if (decision.action == Action::skip) {
                count_as_reused(jobs.weight, decision.result->resume.charged_seconds);
            }
        } catch (const std::exception& error) {
            job.action = Action::fail;
            job.reason = error.what();
        }
        if (would_search(job)) {
            job.time_limit = own_time_left(source, asked);
            job.memory = jobs.memory;
            job.claim = claim_by_size(source.size.cities);
        }
        return job;
    }

    [[nodiscard]] const std::optional<TimeAccount>& account() const { return account_; }

private:
    void count_as_reused(double weight, double charged) {
        if (const std::lock_guard lock(mutex_); account_) {
            account_->charged += charged;
            account_->new_weight -= weight;
        }
    }

    [[nodiscard]] std::optional<double> own_time_left(const NamedSource& source,
                                                      const ResumeInfo& asked) const {
        const std::optional<double> limit = source.asked->settings.search.time_limit;
        for (const StoredCheckpoint& saved : folder_.checkpoints_of(asked.job)) {
            if (limit && saved.header && saved.is_of(asked)) {
                return std::max(0.0,
                                *limit + saved.header->earlier_seconds - saved.header->seconds);
            }
        }
        return limit;
    }

    const BatchPlan& plan_;
    const BatchOptions& options_;
    const FolderContents& folder_;
    std::mutex mutex_;
    std::optional<TimeAccount> account_ = plan_.time;
};

void share_total_time(std::span<PlannedJob> jobs, double seconds) {
    double claims = 0;
    for (const PlannedJob& job : jobs) {
        claims += job.claim;
    }
    for (PlannedJob& job : jobs) {
        if (would_search(job)) {
            const double part = thread_count() * job.claim / claims;
            const double share = seconds * std::min(part, 1.0);
            job.time_limit = std::min(share, job.time_limit.value_or(share));
        }
    }
}

} // namespace

DryRun dry_run(std::vector<Source> sources, const BatchOptions& options, const Stop& stop,
               const std::function<void(const std::string&)>& warn) {
    if (std::ranges::any_of(sources, is_piped, &Source::file)) {
        throw UsageError("--dry-run would use a pipe up; save its content to a file first");
    }
    const FolderIndex index(options.folder);
    const FolderContents folder(index);
    const BatchPlan plan = make_plan(std::move(sources), options, folder, nullptr, stop, warn);
    DryRun run{{}, memory_limit_of(options), {}};

    Rehearsal rehearsal(plan, options, folder);
    InstanceQueue inputs(plan, plan.pending, stop);
    std::mutex mutex;
    run_jobs(groups_of(plan.pending), {.memory = run.memory_limit, .stop = stop},
             [&](const JobShare& share) {
                 PlannedJob job =
                     rehearsal.rehearse(plan.pending[share.group], inputs.take(share.group));
                 const std::lock_guard lock(mutex);
                 run.jobs.push_back(std::move(job));
             });
    if (stop.requested()) {
        throw ReadStopped(options.folder);
    }
    for (const DoneJob& done : plan.done) {
        run.jobs.push_back(planned_job(plan.sources[done.source], done.entry->resume.job));
        run.jobs.back().action = Action::skip;
        run.jobs.back().reason = "it is solved";
    }
    for (const std::string& job : plan.dropped) {
        run.jobs.push_back(
            {.job = job,
             .action = Action::drop,
             .reason = options.prune ? "this command lacks it" : "its file no longer holds it"});
    }
    if (const std::optional<TimeAccount>& account = rehearsal.account()) {
        run.time_left = account->seconds_left();
        share_total_time(run.jobs, *run.time_left);
    }
    std::ranges::sort(run.jobs, {}, &PlannedJob::job);
    return run;
}

} // namespace kdtour::batch
