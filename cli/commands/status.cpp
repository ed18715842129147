#include "jobs/folder/status.hpp"
#include "cli/batch_display.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/threads.hpp"
#include "io/system/machine.hpp"
#include "io/text/text.hpp"
#include "report/listing.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace kdtour::cli {
namespace {

/// Of failed jobs, of waiting ones and of shards. A table names no more, unless --all is given.
constexpr std::size_t most_named = 10;

struct StatusArguments {
    std::string folder;
    bool json = false;
    bool all = false;
};

std::string status_json(const batch::FolderStatus& status, bool all) {
    Json running = Json::array();
    for (const batch::RunningJob& job : status.running) {
        running.push_back(batch::running_job_json(job));
    }
    Json shards = Json::array();
    for (const batch::UnfinishedShard& each : status.unfinished_shards) {
        shards.push_back({{"shard", fmt::format("{}/{}", each.shard.index, each.shard.count)},
                          {"state", name_of(batch::shard_phase_names, each.phase)},
                          {"waiting", each.waiting}});
    }
    Json object{{"planned", status.has_list ? Json(status.jobs()) : Json()},
                {"solved", status.solved},
                {"failed", status.failed.size()},
                {"running", status.running.size()},
                {"waiting", status.waiting.size()},
                {"running_jobs", std::move(running)},
                {"unfinished_shards", std::move(shards)},
                {"optimal", status.optimal},
                {"widest_proven_gap_percent", json_number(status.widest_gap)},
                {"seconds_left", status.seconds_left
                                     ? Json(std::round(*status.seconds_left * 1e3) / 1e3)
                                     : Json()}};
    if (all) {
        object["failed_jobs"] = status.failed;
        object["waiting_jobs"] = status.waiting;
    }
    return json_text(object) + "\n";
}

/// A line for each of the first `most` items, and one that counts the rest.
template <class Item, class Describe>
std::string status_lines(std::string_view label, const std::vector<Item>& items, std::size_t most,
                         Describe describe) {
    std::string text;
    for (std::size_t i = 0; i < std::min(most, items.size()); ++i) {
        text += field_line(label, describe(items[i]));
    }
    return items.size() <= most
               ? text
               : text + field_line(label, fmt::format("and {} more, which --all lists",
                                                      items.size() - most));
}

std::string status_text(const batch::FolderSnapshot& folder, const batch::FolderStatus& status,
                        bool all) {
    const std::size_t most = all ? std::numeric_limits<std::size_t>::max() : most_named;
    const auto shard_text = [](const batch::UnfinishedShard& each) {
        return fmt::format("{}/{} {}, {} waiting", each.shard.index, each.shard.count,
                           name_of(batch::shard_phase_names, each.phase), each.waiting);
    };
    const auto failure_text = [&](const std::string& job) {
        return job + ": " + folder.index.entry(*folder.index.find(job)).record.error.value_or("");
    };
    return printable(folder.index.folder()) + ": " + report::counts_text(status) + "\n" +
           (status.optimal > 0 ? field_line("optimal", fmt::format("{} proven", status.optimal))
                               : "") +
           (status.widest_gap
                ? field_line("gap left", fmt::format("at most {:.3f} %",
                                                     std::ceil(*status.widest_gap * 1e3) / 1e3))
                : "") +
           (status.seconds_left
                ? field_line("time left", "about " + duration_text(*status.seconds_left))
                : "") +
           status_lines("running", status.running, status.running.size(), running_job_text) +
           status_lines("shard", status.unfinished_shards, most, shard_text) +
           status_lines("failed", status.failed, most, failure_text) +
           status_lines("waiting", status.waiting, most, std::identity()) +
           (status.has_list ? ""
                            : "The folder has no list of jobs, so any that never ended are not "
                              "counted. The next batch adds one.\n");
}

int run_status(const StatusArguments& arguments) {
    const batch::FolderSnapshot folder(arguments.folder);
    std::ranges::for_each(folder.warnings(), print_warning);
    const batch::FolderStatus status = folder.status();
    print(arguments.json ? status_json(status, arguments.all)
                         : status_text(folder, status, arguments.all));
    // A batch that was killed before it had listed its jobs has solved nothing.
    const bool is_done = status.solved == status.jobs() && (status.has_list || status.solved > 0);
    return is_done ? exit_done : exit_failed;
}

} // namespace

Command status_command() {
    const auto arguments = std::make_shared<StatusArguments>();
    Command command;
    command.name = "status";
    command.summary = "Show how far a batch has come";
    command.examples = {
        {"kdtour status night", "What is solved, failed, running and waiting."},
        {"kdtour status night --json", "The counts; the exit status is 0 only if all is solved."},
    };
    command.add_text("DIR", "", "A folder that batch has written, or is writing", arguments->folder,
                     Count::required);
    command.add_switch("--all", "Name every failed and waiting job", arguments->all);
    command.add_switch("--json", "Print one line of JSON", arguments->json);
    command.run = [arguments] {
        int status = exit_failed;
        run_on_threads(default_threads(), [&] { status = run_status(*arguments); });
        return status;
    };
    return command;
}

} // namespace kdtour::cli
