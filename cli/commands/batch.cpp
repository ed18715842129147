#include "cli/batch_request.hpp"
#include "jobs/batch/pipes.hpp"

#include <algorithm>
#include <filesystem>

namespace kdtour::cli {
namespace {

/// They speak of one process, so the folder keeps all arguments but these.
constexpr auto passing_options = std::to_array<std::string_view>(
    {"--out-dir", "--shard", "--lock-wait", "--dry-run", "--json", "-q,--quiet"});

int run_new_batch(BatchRequest& request, batch::StoredCommand& typed) {
    std::error_code ignored;
    typed.working_folder = std::filesystem::current_path();
    typed.seen_from_results = std::filesystem::relative(
        typed.working_folder, std::filesystem::absolute(request.options.folder, ignored), ignored);
    if (std::ranges::any_of(request.manifests, batch::is_piped)) {
        typed.arguments.clear();
    }
    request.options.command = typed;
    return run_request(request);
}

} // namespace

Command batch_command() {
    const auto request = std::make_shared<BatchRequest>();
    const auto typed = std::make_shared<batch::StoredCommand>();
    Command command;
    command.name = "batch";
    command.summary = "Solve many instances into a result folder, resuming what is there";
    command.examples = {
        {"kdtour batch instances --out-dir results", "Solve every instance in a folder"},
        {"kdtour batch instances --total-time 8h --seeds 1-3 --out-dir night",
         "Share a night among three runs of each"},
        {"kdtour batch instances --total-time 2h --seeds 1-3 --continue --out-dir night",
         "Give those jobs two more hours"},
        {"kdtour batch --manifest jobs.csv --out-dir results --json",
         "Take each file's options from a table"},
        {"mpirun kdtour batch instances --shard auto --out-dir results",
         "Split a batch among many machines"},
    };
    command.arguments = batch_arguments(*request);
    for (Argument& argument : command.arguments) {
        if (std::ranges::count(passing_options, argument.names) == 0) {
            note_values(argument, typed->arguments);
        }
    }
    command.run = [request, typed] { return run_new_batch(*request, *typed); };
    return command;
}

} // namespace kdtour::cli
