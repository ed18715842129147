#include "base/cpu_meter.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/live_line.hpp"
#include "cli/load.hpp"
#include "cli/process.hpp"
#include "cli/solve_output.hpp"
#include "cli/threads.hpp"
#include "engine/pool/job_pool.hpp"
#include "io/error.hpp"
#include "io/system/durable.hpp"
#include "io/system/machine.hpp"
#include "io/write/trace_file.hpp"
#include "jobs/solving/initial_tours.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace kdtour::cli {
namespace {

struct SolveArguments {
    std::string instance;
    std::string output;
    std::string trace;
    std::string certificate;
    Settings settings;
    int threads = 1;
    bool json = false;
    bool quiet = false;
};

std::string summary_of(const LoadedProblem& input, const Record& record) {
    std::string table = input_lines(input);
    table += field_line("length", length_text(record.length.value_or(0)));
    if (record.best_known) {
        table += field_line("best known", best_known_text(record));
    }
    if (record.lower_bound) {
        const std::string quality = quality_text(record);
        table += field_line("lower bound", length_text(*record.lower_bound) +
                                               (quality.empty() ? "" : " (" + quality + ")"));
    }
    table += field_line("method", record.method);
    table += field_line("ended by", std::string(record.ending().value_or("")) +
                                        (record.optimal ? " (the tour is optimal)" : ""));
    table += field_line(
        "time", fmt::format("{} on {} thread{}{}", duration_text(record.seconds.value_or(0)),
                            record.threads.value_or(1), record.threads == 1 ? "" : "s",
                            record.status == Status::interrupted ? ", interrupted" : ""));
    return record.tour_file ? table + field_line("tour", *record.tour_file) : table;
}

Solution search(const LoadedProblem& input, const SolveArguments& arguments,
                Clock::time_point start, TraceFile* trace, std::string& certificate) {
    const Settings& settings = arguments.settings;
    std::optional<LiveLine> live;
    if (!arguments.quiet) {
        live.emplace(input, settings.best_known ? settings.best_known : input.best_known, start,
                     settings.search.time_limit);
    }
    Control control;
    control.start = start;
    control.cancelled = &interrupted();
    control.on_improvement = [&](const Progress& progress) {
        if (live) {
            live->improved(progress.length);
        }
        if (trace != nullptr) {
            trace->add(progress);
        }
    };
    if (is_replaceable(arguments.output)) {
        control.on_checkpoint = [&](const SearchState& state) {
            save_interim(arguments.output, input, state.tour);
        };
    }
    exact::Request proof{.certificate = arguments.certificate.empty() ? nullptr : &certificate};
    if (live) {
        proof.on_bound = [&](Cost bound) { live->bounded(bound); };
    }
    const Space& space = input.reduction.instance.space;
    Solution solution;
    const std::size_t memory = default_memory_limit(usable_memory());
    control.memory = memory;
    run_within_memory(threads_that_fit(space.measure(), settings.search, memory),
                      [&] { solution = solve_input(input, settings, std::move(control), proof); });
    return solution;
}

/// Reads, searches and saves. Whatever fails ends up in the record.
Record solve_file(const SolveArguments& arguments, std::string& certificate) {
    const Clock::time_point start = Clock::now();
    const CpuMeter cpu; // so that the record counts the reading too
    std::optional<LoadedProblem> input;
    std::optional<TraceFile> trace;
    Solution solution;
    try {
        input =
            load_input(arguments.instance, read_options_for(arguments.output, arguments.settings),
                       names_result_folder(arguments.settings.initial_tours));
        check_output(arguments.output, *input);
        if (!arguments.trace.empty()) {
            trace.emplace(arguments.trace, *input);
        }
        solution = search(*input, arguments, start, trace ? &*trace : nullptr, certificate);
    } catch (const std::exception& cause) {
        return unsolved_record(arguments.instance, input ? &*input : nullptr, arguments.settings,
                               cause, start);
    }
    for (const std::string& warning : solution.warnings) {
        print_warning(warning);
    }
    Record& record = solution.record;
    save_solution(arguments.output, *input, solution);
    if (const auto fault = trace ? trace->finish() : std::nullopt; fault && !record.error) {
        record.status = Status::failed;
        record.error = fault;
    }
    if (!arguments.json) {
        (arguments.output == "-" ? print_progress : print)(
            arguments.output == "-" && arguments.quiet ? "" : summary_of(*input, record));
    }
    return record;
}

int run_solve(const SolveArguments& arguments) {
    check_settings(arguments.settings);
    if (arguments.json && arguments.output == "-") {
        throw UsageError("--json and -o - cannot share standard output");
    }
    const std::vector<std::string>& tours = arguments.settings.initial_tours;
    if (arguments.instance == "-" && std::ranges::count(tours, "-") > 0) {
        throw UsageError("the instance and the initial tour cannot share standard input");
    }
    check_distinct({arguments.instance, arguments.output, arguments.trace, arguments.certificate});
    check_certificate_path(arguments.certificate, arguments.settings.search.prove, "--prove");
    for (const std::string& tour : tours) {
        check_distinct({tour, arguments.trace, arguments.certificate});
    }
    Record record;
    std::string certificate; // A proof that there is no tour has one too.
    run_on_threads(arguments.threads, [&] { record = solve_file(arguments, certificate); });
    if (record.error) {
        print_error(*record.error);
    } else if (!record.length) {
        print_error(record.cities
                        ? located(arguments.instance, 0, "stopped before a tour had been found")
                        : ReadStopped(arguments.instance).what());
    }
    if (arguments.json) {
        print(to_json(record) + "\n");
    }
    if (!certificate.empty()) {
        write_file_durably(arguments.certificate, certificate);
    }
    return record.status == Status::failed ? exit_failed : exit_done;
}

} // namespace

Command solve_command() {
    const auto arguments = std::make_shared<SolveArguments>();
    Command command;
    command.name = "solve";
    command.summary = "Find a short tour of one instance";
    command.examples = {
        {"kdtour solve cities.tsp -o cities.tour", "A good tour, soon."},
        {"kdtour solve cities.tsp --time-limit 10m --bound -o cities.tour",
         "The best tour that ten minutes give, and how far from optimal it can be."},
        {"kdtour solve cities.tsp --prove --certificate cities.cert -o cities.tour",
         "An optimal tour, and a proof that check verifies."},
        {"kdtour solve stops.csv --open --start Depot -o route.csv",
         "A table's own rows, in the order of a path from Depot."},
        {"kdtour solve cities.tsp --construct greedy --improve 2opt,2path --json",
         "Chosen methods, with the result as JSON."},
    };
    command.add_text("INSTANCE", "", instance_help, arguments->instance, Count::required);
    command.add_text("-o,--output", "FILE",
                     "Write the tour: a table for .csv or .tsv, a line on a map for .geojson, and "
                     "otherwise a TSPLIB tour; - is standard output",
                     arguments->output);
    command.add_text("--trace", "FILE", "Write seconds and length at each improvement, as CSV",
                     arguments->trace);
    command.add_text("--certificate", "FILE", "With --prove, write the evidence for the bound",
                     arguments->certificate);
    command.add_switch("--json", "Print the record as one line of JSON", arguments->json);
    command.add_switch("-q,--quiet", "Nothing on standard error but errors and warnings",
                       arguments->quiet);
    command.add_threads(arguments->threads);
    command.add_settings(SettingGroup::search, arguments->settings);
    command.add_settings(SettingGroup::input, arguments->settings);
    command.run = [arguments] { return run_solve(*arguments); };
    return command;
}

} // namespace kdtour::cli
