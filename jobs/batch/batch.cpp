#include "jobs/batch/batch.hpp"

#include "base/parallel.hpp"
#include "io/error.hpp"
#include "jobs/batch/heartbeat.hpp"
#include "jobs/batch/pipes.hpp"
#include "jobs/batch/total_time.hpp"

#include <algorithm>
#include <utility>

namespace kdtour::batch {
namespace {

/// About what the tours of the jobs that run at once take, if these are the largest.
std::size_t running_tour_bytes(const BatchPlan& plan) {
    constexpr std::size_t bytes_per_city = 10;
    constexpr std::size_t bytes_per_file = 16 << 10;
    City largest = 0;
    std::size_t jobs = 0;
    for (const PendingJobs& pending : plan.pending) {
        largest = std::max(largest, plan.sources[pending.source].size.cities);
        jobs += pending.instances.size();
    }
    return std::min<std::size_t>(jobs, thread_count()) *
           (bytes_per_file + bytes_per_city * largest);
}

void report_earlier_results(const BatchContext& batch, BatchControl& control) {
    constexpr std::size_t at_once = 1024;
    const std::vector<DoneJob>& done = batch.plan.done;
    for (std::size_t first = 0; first < done.size() && !control.cancelled; first += at_once) {
        std::vector<JobResult> results(std::min(at_once, done.size() - first));
        parallel_each(results.size(), [&](std::size_t i) {
            const DoneJob& job = done[first + i];
            Record record = batch.folder.index.entry(*job.entry).record;
            record.file = batch.plan.sources[job.source].file;
            results[i] = {job.entry->resume.job,
                          seen_from_outside(std::move(record), batch.options.folder), true};
            results[i].text = control.describe(results[i]);
        });
        control.on_results(results);
    }
}

/// Puts a copy in the place of each pipe. The command names the copy too; if it does not name the
/// pipe itself, as in a manifest, it cannot be repeated.
void copy_pipes(std::vector<Source>& sources, BatchOptions& options, FolderWriter& writer,
                const Stop& stop) {
    for (Source& source : sources) {
        const std::string given =
            std::exchange(source.file, keep_if_piped(source.file, options, writer, stop));
        if (given == source.file || !options.command) {
            continue;
        }
        auto& arguments = options.command->arguments;
        const auto named = std::ranges::find_if(arguments, [&](const auto& argument) {
            return argument.name == "INPUT" && argument.value == given;
        });
        if (named != arguments.end()) {
            named->value = source.file;
        } else {
            options.command->arguments.clear();
        }
    }
}

void run_plan(const BatchContext& batch, BatchControl& control) {
    Committer committer(batch.writer, control);
    JobRunner runner(batch, control, committer);
    control.progress.begin(thread_count(), batch.plan.done.size());
    for (const PendingJobs& jobs : batch.plan.pending) {
        control.progress.expect(runner.load_of(jobs), jobs.instances.size());
    }
    if (control.wants_reused) {
        report_earlier_results(batch, control);
    }
    if (!batch.plan.pending.empty()) {
        batch.writer.reserve(running_tour_bytes(batch.plan));
    }
    if (batch.plan.time) {
        run_within_total_time(batch, runner, control.progress);
    } else {
        runner.run(batch.plan.pending, {});
    }
    committer.finish();
}

} // namespace

void run_batch(std::vector<Source> sources, const BatchOptions& options, BatchControl& control) {
    // Time spent waiting for the folder is not taken from a total time.
    BatchOptions own = options;
    const Clock::time_point asked = Clock::now();
    bool has_waited = false;
    const auto on_waiting = [&](const std::string& reason) {
        has_waited = true;
        control.on_warning(reason);
    };
    FolderWriter writer(options.folder, options.shard,
                        {options.lock_wait, &control.cancelled, on_waiting});
    own.start += has_waited ? Clock::now() - asked : Clock::duration{};
    if (!writer.is_locked()) {
        control.on_warning(located(options.folder, 0,
                                   "the file system has no locks, so a second run on this folder "
                                   "would go unnoticed"));
    }

    const Stop stop{.cancelled = &control.cancelled};
    copy_pipes(sources, own, writer, stop);
    const FolderContents folder(writer.index());
    const BatchPlan plan =
        make_plan(std::move(sources), own, folder, &writer, stop, control.on_warning);
    if (own.command) {
        own.command->continuation = plan.continuation;
        writer.write(command_name, command_bytes(*own.command), true);
    }
    Heartbeat heartbeat(
        writer, control.progress,
        {own.shard, ShardPhase::running, seconds_since_1970(), plan.continuation, own.total_time});
    run_plan(
        {own, plan, folder, writer, control.cancelled, control.on_warning, memory_limit_of(own)},
        control);
    if (const Counts counts = control.progress.counts();
        !control.cancelled || counts.ended() - counts.interrupted == counts.total) {
        heartbeat.mark_as_ended();
    }
}

} // namespace kdtour::batch
