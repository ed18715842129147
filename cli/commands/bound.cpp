#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/live_line.hpp"
#include "cli/load.hpp"
#include "cli/process.hpp"
#include "cli/solve_output.hpp"
#include "cli/threads.hpp"
#include "exact/exact.hpp"
#include "io/error.hpp"
#include "io/system/durable.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace kdtour::cli {
namespace {

struct BoundArguments {
    std::string instance;
    std::string certificate;
    Settings settings;
    int threads = 1;
    bool cuts = false;
    bool json = false;
    bool quiet = false;
};

Length bound_by_cuts(const LoadedProblem& input, std::optional<double> time_limit,
                     const BoundArguments& arguments) {
    std::optional<LiveLine> live;
    std::string certificate;
    exact::Request request{.certificate = arguments.certificate.empty() ? nullptr : &certificate};
    if (!arguments.quiet) {
        live.emplace(input, std::nullopt, Clock::now(), time_limit);
        request.on_bound = [&](Cost bound) { live->bounded(bound); };
    }
    const Cost bound = exact::bound_by_cuts(input.reduction, time_limit, &interrupted(), request);
    if (!certificate.empty()) {
        write_file_durably(arguments.certificate, certificate);
    }
    return route_bound(input.reduction, bound);
}

Length bound_of(const LoadedProblem& input, std::optional<double> time_limit,
                const BoundArguments& arguments) {
    try {
        return arguments.cuts ? bound_by_cuts(input, time_limit, arguments)
                              : lower_bound(input.reduction,
                                            Stop::within(time_limit, Clock::now(), &interrupted()));
    } catch (const std::invalid_argument& error) {
        throw InputError(input.file, 0, error.what());
    } catch (const NoRouteFound& error) {
        throw InputError(input.file, 0, error.what());
    }
}

void print_bound(const BoundArguments& arguments) {
    const Clock::time_point start = Clock::now();
    const LoadedProblem input = load_input(arguments.instance, arguments.settings.read);
    std::optional<double> time_left = arguments.settings.search.time_limit;
    if (time_left) {
        time_left = std::max(0.0, *time_left - seconds_since(start));
    }
    const Length bound = bound_of(input, time_left, arguments);
    const double seconds = seconds_since(start);
    if (arguments.json) {
        Json object = input_json(input);
        object["lower_bound"] = json_number(bound);
        object["best_known"] = json_number(input.best_known);
        object["seconds"] = std::round(seconds * 1e6) / 1e6;
        print(json_text(object) + "\n");
        return;
    }
    print(input_lines(input) + field_line("lower bound", length_text(bound)) +
          (input.best_known ? field_line("best known", length_text(*input.best_known)) : "") +
          field_line("time", duration_text(seconds)));
}

int run_bound(const BoundArguments& arguments) {
    check_settings(arguments.settings);
    check_distinct({arguments.instance, arguments.certificate});
    check_certificate_path(arguments.certificate, arguments.cuts, "--cuts");
    run_on_threads(arguments.threads, [&] { print_bound(arguments); });
    return exit_done;
}

} // namespace

Command bound_command() {
    const auto arguments = std::make_shared<BoundArguments>();
    Command command;
    command.name = "bound";
    command.summary = "Compute a length that no tour is shorter than";
    command.examples = {
        {"kdtour bound cities.tsp", "The Held-Karp lower bound."},
        {"kdtour bound cities.tsp --time-limit 5 --json", "The best bound that five seconds give."},
        {"kdtour bound cities.tsp --cuts --time-limit 10m --certificate cities.cert",
         "A close bound, and evidence that check verifies."},
    };
    command.add_text("INSTANCE", "", instance_help, arguments->instance, Count::required);
    command.add_setting("time-limit", arguments->settings);
    command.arguments.back().help = "Wall time, reading included: 90, 1.5s, 20m, 8h";
    command.add_switch("--cuts", "A far closer bound by cutting planes, until they stall",
                       arguments->cuts);
    command.add_text("--certificate", "FILE", "With --cuts, write the evidence for the bound",
                     arguments->certificate);
    command.add_switch("--json", "Print the result as one line of JSON", arguments->json);
    command.add_switch("-q,--quiet", "Nothing on standard error but errors and warnings",
                       arguments->quiet);
    command.add_threads(arguments->threads);
    command.add_settings(SettingGroup::input, arguments->settings);
    command.run = [arguments] { return run_bound(*arguments); };
    return command;
}

} // namespace kdtour::cli
