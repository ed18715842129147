#include "jobs/import/import.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/threads.hpp"
#include "io/system/machine.hpp"
#include "io/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace kdtour::cli {
namespace {

struct ImportArguments {
    batch::ImportRequest request;
    bool json = false;
};

int run_import(const ImportArguments& arguments) {
    check_settings(arguments.request.settings);
    batch::Imported imported;
    run_on_threads(default_threads(), [&] {
        imported = batch::import_tours(arguments.request, {.cancelled = &interrupted()});
    });
    std::int64_t valid = 0;
    for (const batch::JobResult& result : imported.results) {
        if (result.record.error) {
            imported.errors.push_back(*result.record.error);
        } else {
            ++valid;
        }
        if (arguments.json) {
            print(to_json(result.record) + "\n");
        }
    }
    std::ranges::for_each(imported.warnings, print_warning);
    std::ranges::for_each(imported.errors, print_error);
    if (!arguments.json) {
        print(fmt::format(
            "{} verified{}; results are in {}\n", counted(valid, "tour", "tours"),
            imported.errors.empty() ? "" : fmt::format(", {} refused", imported.errors.size()),
            printable(arguments.request.folder)));
    }
    return imported.errors.empty() ? exit_done : exit_failed;
}

} // namespace

Command import_command() {
    using Text = const std::string&;
    const auto arguments = std::make_shared<ImportArguments>();
    batch::ImportRequest& to = arguments->request;
    Command command;
    command.name = "import";
    command.summary = "Verify another solver's tours, and make a result folder of them";
    command.examples = {
        {"kdtour import lkh-tours --instances instances --out-dir lkh",
         "Each tour's name begins with its instance's, as in pr1002.3.tour."},
        {"kdtour import *.sol --instances instances --times times.csv --solver concorde --out-dir "
         "c",
         "With that solver's own times."},
    };
    command.arguments = {
        {"TOUR", "", "Tour files, or folders to search for .tour, .sol and .cyc files",
         [&to](Text text) { to.tours.push_back(text); }, Count::at_least_one},
        {"--instances", "INPUT", "A file, or a folder to search for .tsp and .atsp files",
         [&to](Text text) { to.instances.push_back(text); }, Count::at_least_one},
        {"--include", "GLOB",
         "Search folders for instances of these names instead, such as '*.csv'",
         [&to](Text text) { to.globs.push_back(text); }, Count::any},
    };
    command.add_text("--out-dir", "DIR", "The result folder", to.folder, Count::required);
    command.add_text("--times", "FILE",
                     "A CSV file with the columns file and seconds, and if you have them "
                     "seconds_to_best and cpu_seconds",
                     to.times);
    command.add_text("--solver", "NAME", "What the records give as their method", to.solver);
    command.add_setting("best-known", to.settings);
    command.add_switch("--json", "Print one JSON record a line", arguments->json);
    command.add_settings(SettingGroup::input, to.settings);
    std::erase_if(command.arguments,
                  [](const Argument& each) { return each.names == "--instance"; });
    command.run = [arguments] { return run_import(*arguments); };
    return command;
}

} // namespace kdtour::cli
