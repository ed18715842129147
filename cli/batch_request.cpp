#include "cli/batch_request.hpp"

#include "cli/batch_display.hpp"
#include "cli/console.hpp"
#include "cli/dry_run_output.hpp"
#include "cli/help.hpp"
#include "cli/process.hpp"
#include "cli/threads.hpp"
#include "io/error.hpp"
#include "jobs/batch/arguments.hpp"
#include "jobs/batch/job_runner.hpp"
#include "jobs/values.hpp"

#include <algorithm>
#include <cstdlib>

namespace kdtour::cli {
namespace {

double positive_seconds(std::string_view text) {
    const double seconds = seconds_value(text);
    if (seconds <= 0) {
        throw UsageError("expected a time above zero");
    }
    return seconds;
}

std::vector<batch::Source> sources_of(const BatchRequest& request) {
    if (request.inputs.empty() && request.manifests.empty()) {
        throw UsageError("name the files or folders to solve, or a --manifest");
    }
    if (request.options.folder.empty()) {
        throw UsageError("--out-dir needs the name of a folder");
    }
    const auto asked = std::make_shared<batch::SourceSettings>(request.asked);
    check_settings(asked->settings);
    if (asked->seeds.empty()) {
        asked->seeds = {asked->settings.search.seed};
    } else if (asked->settings.search.seed != Options().seed) {
        throw UsageError("give --seed or --seeds, not both");
    }
    std::vector<batch::Source> sources;
    for (std::string& file :
         batch::find_files(request.inputs, request.globs, request.options.folder)) {
        sources.push_back({std::move(file), asked});
    }
    for (const std::string& manifest : request.manifests) {
        std::vector<std::string> warnings;
        std::ranges::move(
            batch::read_manifest(manifest, *asked, {.cancelled = &interrupted()}, warnings),
            std::back_inserter(sources));
        std::ranges::for_each(warnings, print_warning);
    }
    const auto proves = [](const batch::Source& source) {
        return source.asked->settings.search.prove;
    };
    if (request.options.certificates && !std::ranges::all_of(sources, proves)) {
        throw UsageError("--certificates needs --prove");
    }
    return sources;
}

/// The options that only a batch has.
std::vector<Argument> own_arguments(BatchRequest& to) {
    using Text = const std::string&;
    return {
        {"INPUT", "", "Files, or folders to search for .tsp and .atsp files",
         [&](Text text) { to.inputs.push_back(text); }, Count::any},
        {"--out-dir", "DIR", "The result folder; the same command resumes in it",
         [&](Text text) { to.options.folder = text; }, Count::required},
        {"--manifest", "FILE", "A CSV file with a column 'file', and a column for any option",
         [&](Text text) { to.manifests.push_back(text); }, Count::any},
        {"--include", "GLOB", "Search folders for these names instead, such as '*.csv'",
         [&](Text text) { to.globs.push_back(text); }, Count::any},
        {"--seeds", "LIST", "Solve each instance once for each seed, such as 1-10 or 3,5,8",
         [&](Text text) { to.asked.seeds = batch::seeds_value(text); }},
        {"--total-time", "T",
         "Give every job a tour, then spend this wall time where it gains, such as 8h",
         [&](Text text) { to.options.total_time = positive_seconds(text); }},
        {"--memory-limit", "SIZE",
         "Hold back jobs that would not fit in this, such as 16G (default: 80 % of what the "
         "process may use)",
         [&](Text text) { to.options.memory_limit = batch::bytes_value(text); }},
        {"--checkpoint-every", "T", "Save the state of running jobs this often (default: 60 s)",
         [&](Text text) { to.options.checkpoint_every = positive_seconds(text); }},
        {"--shard", "I/N",
         "Solve part I of N, from 0; 'auto' asks a Slurm job array, srun or mpirun",
         [&](Text text) { to.options.shard = batch::shard_value(text, std::getenv); }},
        {"--lock-wait", "T",
         "Wait this long for a folder that another run holds (default: 0, or 15m for a task that "
         "Slurm has requeued)",
         [&](Text text) { to.options.lock_wait = seconds_value(text); }},
    };
}

} // namespace

std::vector<Argument> batch_arguments(BatchRequest& request) {
    Command command;
    request.options.lock_wait = batch::default_lock_wait(std::getenv);
    command.arguments = own_arguments(request);
    command.add_switch("--overwrite", "Let a job that is redone replace a shorter tour",
                       request.options.overwrite);
    command.add_switch("--continue", "Give every job more time, going on from its tour",
                       request.options.continues);
    command.add_switch("--certificates", "With --prove, keep the evidence for each job's bound",
                       request.options.certificates);
    command.add_switch("--prune", "Drop the jobs that this command lacks from the folder's list",
                       request.options.prune);
    command.add_switch("--dry-run", "List what would be done and why, and change nothing",
                       request.dry_run);
    command.add_threads(request.threads);
    command.add_switch("--json", "Print one JSON record a line", request.json);
    command.add_switch("-q,--quiet", "Print no progress", request.quiet);
    command.add_settings(SettingGroup::search, request.asked.settings);
    command.add_settings(SettingGroup::input, request.asked.settings);
    return command.arguments;
}

void note_values(Argument& argument, std::vector<batch::StoredCommand::Argument>& noted) {
    argument.set = [set = argument.set, name = names_of(argument).front(),
                    &noted](const std::string& value) {
        set(value);
        noted.push_back({name, value});
    };
}

int run_request(const BatchRequest& request) {
    std::vector<batch::Source> sources = sources_of(request);
    if (request.dry_run) {
        run_on_threads(request.threads, [&] {
            print_dry_run(batch::dry_run(std::move(sources), request.options,
                                         {.cancelled = &interrupted()}, print_warning),
                          request.json, request.quiet);
        });
        return exit_done;
    }
    const int threads = threads_beside(
        request.threads, [&] { return batch::largest_memory(sources, request.options); });
    batch::BatchControl control;
    BatchDisplay display(control, request.options, request.json, request.quiet);
    run_on_threads(threads,
                   [&] { batch::run_batch(std::move(sources), request.options, control); });
    display.print_summary();
    const batch::Counts counts = control.progress.counts();
    if (counts.ended() < counts.total && !interrupted()) {
        print_error(std::string(request.options.total_time ? "the total time" : "memory") +
                    " ran out before " + std::to_string(counts.total - counts.ended()) +
                    " jobs; run the same command again to solve them");
    }
    return counts.solved + counts.reused == counts.total ? exit_done : exit_failed;
}

} // namespace kdtour::cli
