#include "cli/batch_request.hpp"
#include "cli/help.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <filesystem>

namespace kdtour::cli {
namespace {

namespace fs = std::filesystem;

/// They change how a batch runs, and none of its jobs.
constexpr auto resume_options =
    std::to_array<std::string_view>({"--shard", "--threads", "--memory-limit", "--checkpoint-every",
                                     "--lock-wait", "--dry-run", "--json", "-q,--quiet"});

struct ResumeArguments {
    std::string folder;
    std::vector<batch::StoredCommand::Argument> own;
    BatchRequest request;
    std::vector<Argument> of_batch = batch_arguments(request);
};

batch::StoredCommand command_in(const std::string& folder) {
    if (batch::shards_in(folder).empty()) {
        throw InputError(folder, 0, "not a result folder: it holds no journal of a batch");
    }
    const std::optional<batch::StoredCommand> command = batch::read_command(folder);
    if (!command) {
        throw InputError(folder, 0,
                         "the folder holds no command, as only batches from version 0.3.0 on leave "
                         "one; type the batch command again");
    }
    if (command->arguments.empty()) {
        throw InputError(folder, 0,
                         "the folder holds no command, as its last batch read a pipe through a "
                         "manifest; type the batch command again");
    }
    return *command;
}

void set_values(std::span<const batch::StoredCommand::Argument> values, const ResumeArguments& to) {
    for (const auto& each : values) {
        const auto argument = std::ranges::find(
            to.of_batch, each.name, [](const Argument& known) { return names_of(known).front(); });
        if (argument == to.of_batch.end()) {
            throw InputError(to.folder, 0,
                             "its command has " + excerpt(each.name) +
                                 ", which needs a later version of kdtour");
        }
        argument->set(each.value);
    }
}

/// Goes where the command's paths lead to its inputs. Anywhere else, they would fail as new jobs.
void enter_working_folder(const batch::StoredCommand& command, ResumeArguments& arguments) {
    BatchRequest& request = arguments.request;
    const fs::path results = fs::canonical(arguments.folder);
    for (const fs::path& place : {fs::path(command.working_folder),
                                  results / command.seen_from_results, fs::current_path()}) {
        std::error_code ignored;
        const auto is_there = [&](const std::string& path) {
            return fs::is_directory(place, ignored) && fs::exists(place / path, ignored);
        };
        if (std::ranges::any_of(request.inputs, is_there) ||
            std::ranges::any_of(request.manifests, is_there)) {
            request.options.folder =
                fs::equivalent(place, ".", ignored) ? arguments.folder : results.native();
            fs::current_path(place);
            return;
        }
    }
    throw InputError(arguments.folder, 0,
                     "the inputs of its command are not in " + command.working_folder +
                         " any more; type the batch command again, with their new place");
}

int run_resume(ResumeArguments& arguments) {
    const batch::StoredCommand command = command_in(arguments.folder);
    set_values(command.arguments, arguments);
    set_values(arguments.own, arguments);
    arguments.request.options.resumed_continuation = command.continuation;
    enter_working_folder(command, arguments);
    return run_request(arguments.request);
}

} // namespace

Command resume_command() {
    const auto arguments = std::make_shared<ResumeArguments>();
    Command command;
    command.name = "resume";
    command.summary = "Go on with the last batch command of a result folder";
    command.examples = {
        {"kdtour resume night", "Solve what is left, from any working folder."},
        {"kdtour resume night --shard 1/3", "Only the jobs of one shard."},
    };
    command.add_text("DIR", "", "A folder that batch has written", arguments->folder,
                     Count::required);
    for (const Argument& argument : arguments->of_batch) {
        if (std::ranges::count(resume_options, argument.names) > 0) {
            note_values(command.arguments.emplace_back(argument), arguments->own);
        }
    }
    command.run = [arguments] { return run_resume(*arguments); };
    return command;
}

} // namespace kdtour::cli
