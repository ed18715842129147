#include "jobs/batch/job_runner.hpp"

#include "base/parallel.hpp"
#include "engine/pool/job_pool.hpp"
#include "engine/solve.hpp"
#include "io/error.hpp"
#include "io/system/machine.hpp"
#include "jobs/batch/arguments.hpp"
#include "jobs/batch/pipes.hpp"

#include <fmt/format.h>

namespace kdtour::batch {

std::size_t memory_limit_of(const BatchOptions& options) {
    return options.memory_limit.value_or(default_memory_limit(usable_memory()));
}

std::size_t largest_memory(std::span<const Source> sources, const BatchOptions& options) {
    const std::size_t limit = memory_limit_of(options);
    std::size_t largest = 0;
    for (const Source& source : sources) {
        const Settings& settings = source.asked->settings;
        try {
            if (!is_piped(source.file)) {
                largest = std::max(largest, estimate_memory(peek_input(source.file, settings.read),
                                                            settings.search, 1, limit));
            }
        } catch (const std::exception&) { // its job reports the cause
        }
    }
    return largest;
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
    std::mutex mutex;
    std::vector<Turn> short_of_memory;
    run_jobs(groups_of(pending), limits, [&](const JobShare& share) {
        Turn turn{pending[share.group], share.group, inputs.take(share.group)};
        if (!take_turn(turn, pass, share)) {
            const std::lock_guard lock(mutex);
            short_of_memory.push_back(std::move(turn));
        }
    });
    if (!short_of_memory.empty() && !limits.stop.requested()) {
        retry_alone(short_of_memory, pass, limits);
    }
}

void JobRunner::retry_alone(std::span<Turn> turns, const Pass& pass, const PoolLimits& limits) {
    batch_.warn(fmt::format("for {} of the jobs there is memory for only 1 of {} threads",
                            turns.size(), thread_count()));
    std::vector<JobGroup> groups;
    for (const Turn& turn : turns) {
        groups.push_back({1, turn.jobs.weight, turn.jobs.memory});
        control_.progress.expect_again(load_of(turn.jobs));
    }
    with_threads(1, [&] {
        run_jobs(groups, limits, [&](JobShare share) {
            Turn& turn = turns[share.group];
            const NamedSource& source = batch_.plan.sources[turn.jobs.source];
            turn.next.load = [&] {
                ReadOptions options = source.asked->settings.read;
                if (source.size.holds_many) {
                    options.instance = turn.jobs.instances[turn.next.index];
                }
                return read_input(source.file, options, {.cancelled = &control_.cancelled});
            };
            share.group = turn.group;
            std::ignore = take_turn(turn, pass, share);
        });
    });
}

bool JobRunner::take_turn(Turn& turn, const Pass& pass, const JobShare& share) try {
    const PendingJobs& jobs = turn.jobs;
    const std::size_t index = turn.next.index;
    BatchProgress::Watch watch(control_.progress, load_of(jobs));
    const CpuMeter cpu;
    std::unique_ptr<Job>& job = pass.place_of ? pass.place_of(turn.group, index) : turn.unkept;
    if (!job) {
        job = std::make_unique<Job>(batch_, jobs.source, jobs.seed, jobs.instances[index]);
    }
    std::optional<JobOutcome> outcome =
        outcome_of(*job, turn, pass, {share, watch, cpu, Clock::now()});
    if (!outcome) {
        return true;
    }
    if (outcome->reused && !outcome->stopped && pass.on_reused) {
        pass.on_reused(turn.group, outcome->entry.resume.charged_seconds);
    }
    if (outcome->reported) {
        job.reset();
    }
    if (committer_.submit(std::move(*outcome)) && job) {
        job->tour_is_placed();
    }
    return true;
} catch (const std::bad_alloc&) { // without another try, it stays to be done
    turn.next.load = {};
    return thread_count() == 1;
} catch (const std::exception& error) { // the folder cannot be read; likewise
    batch_.warn(error.what());
    return true;
}

std::optional<JobOutcome> JobRunner::outcome_of(Job& job, const Turn& turn, const Pass& pass,
                                                const SliceRun& place) const {
    place.watch.show(job.shown());
    std::optional<LoadedProblem> input;
    Slice slice;
    try {
        if (const std::optional<std::string> fault = memory_fault(turn.jobs, batch_.options)) {
            throw std::runtime_error(located(job.source().file, 0, *fault));
        }
        input = turn.next.load();
        if (std::optional<JobOutcome> reused = job.open(*input)) {
            return reused;
        }
        slice = pass.slice_of ? pass.slice_of(job, place.share, turn.next.index) : slice;
        return job.run(*input, slice, place);
    } catch (const ReadStopped&) { // nothing was computed
        return std::nullopt;
    } catch (const std::exception& error) {
        if (thread_count() > 1 && dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
            throw;
        }
        // Where connections are forbidden, a longer search may find the tour that this one missed.
        if (slice.purpose != Slice::Purpose::last &&
            dynamic_cast<const NoRouteFound*>(&error) != nullptr) {
            return std::nullopt;
        }
        return job.failure(input ? &*input : nullptr, error, place.start);
    }
}

void JobRunner::conclude(std::unique_ptr<Job>& job, EndedBy cause) {
    if (auto outcome = job->conclude(control_.cancelled ? EndedBy::signal : cause)) {
        committer_.submit(std::move(*outcome));
    }
    job.reset();
}

} // namespace kdtour::batch
