#include "jobs/batch/job_runner.hpp"

#include "engine/forecast.hpp"
#include "io/error.hpp"
#include "io/system/machine.hpp"
#include "jobs/batch/arguments.hpp"
#include "jobs/batch/instance_queue.hpp"

namespace kdtour::batch {

std::size_t memory_limit_of(const BatchOptions& options) {
    return options.memory_limit.value_or(default_memory_limit(usable_memory()));
}

std::optional<std::string> memory_fault(const PendingJobs& jobs, const BatchOptions& options) {
    if (!options.memory_limit || jobs.memory <= *options.memory_limit) {
        return std::nullopt;
    }
    return "needs about " + bytes_text(jobs.memory) + " of memory, and --memory-limit is " +
           bytes_text(*options.memory_limit);
}

BatchProgress::Load JobRunner::load_of(const PendingJobs& jobs) const {
    const Options& search = batch_.plan.sources[jobs.source].asked->settings.search;
    return {jobs.weight, search.time_limit && fills_its_time(search)};
}

void JobRunner::run(std::span<const PendingJobs> pending, const Pass& pass,
                    Clock::time_point deadline, Clock::time_point latest_start) {
    const PoolLimits limits{batch_.memory_limit, deadline, {latest_start, &control_.cancelled}};
    InstanceQueue inputs(batch_.plan, pending, {.cancelled = &control_.cancelled});
    const auto run_job = [&](const JobShare& share) {
        const PendingJobs& jobs = pending[share.group];
        BatchProgress::Watch watch(control_.progress, load_of(jobs));
        const SliceRun place{share, watch, Clock::now()};
        const InstanceQueue::Next next = inputs.take(share.group);
        std::unique_ptr<Job> unkept;
        std::unique_ptr<Job>& job = pass.place_of ? pass.place_of(share.group, next.index) : unkept;
        if (!job) {
            job = std::make_unique<Job>(batch_, jobs.source, jobs.seed, jobs.instances[next.index]);
        }
        const auto slice_of = [&] {
            return pass.slice_of ? pass.slice_of(*job, share, next.index) : Slice{};
        };
        std::optional<JobOutcome> outcome = outcome_of(*job, jobs, next.load, slice_of, place);
        if (!outcome) {
            return;
        }
        if (outcome->reused && !outcome->stopped && pass.on_reused) {
            pass.on_reused(share.group, outcome->entry.resume.charged_seconds);
        }
        if (outcome->reported) {
            job.reset();
        }
        if (committer_.submit(std::move(*outcome)) && job) {
            job->tour_is_placed();
        }
    };
    run_jobs(groups_of(pending), limits, [&](const JobShare& share) {
        try {
            run_job(share);
        } catch (const std::bad_alloc&) { // even for the record of a failure; it stays to be done
        } catch (const std::exception& error) { // the folder cannot be read; likewise
            batch_.warn(error.what());
        }
    });
}

std::optional<JobOutcome> JobRunner::outcome_of(Job& job, const PendingJobs& jobs,
                                                const std::function<LoadedProblem()>& load,
                                                const std::function<Slice()>& slice_of,
                                                const SliceRun& place) const {
    place.watch.show(job.shown());
    std::optional<LoadedProblem> input;
    std::optional<Slice> slice;
    try {
        if (const std::optional<std::string> fault = memory_fault(jobs, batch_.options)) {
            throw std::runtime_error(located(job.source().file, 0, *fault));
        }
        input = load();
        if (std::optional<JobOutcome> reused = job.open(*input)) {
            return reused;
        }
        slice = slice_of();
        return job.run(*input, *slice, place);
    } catch (const ReadStopped&) { // nothing was computed
        return std::nullopt;
    } catch (const std::exception& error) {
        // Where connections are forbidden, a longer search may find the tour that this one missed.
        if (slice && slice->purpose != Slice::Purpose::last &&
            dynamic_cast<const NoRouteFound*>(&error) != nullptr) {
            return std::nullopt;
        }
        return job.failure(input ? &*input : nullptr, error, seconds_since(place.start));
    }
}

void JobRunner::conclude(std::unique_ptr<Job>& job) {
    if (std::optional<JobOutcome> outcome = job->conclude(control_.cancelled)) {
        committer_.submit(std::move(*outcome));
    }
    job.reset();
}

} // namespace kdtour::batch
