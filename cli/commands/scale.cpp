#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/load.hpp"
#include "cli/process.hpp"
#include "cli/threads.hpp"
#include "io/error.hpp"
#include "io/limits.hpp"
#include "io/system/durable.hpp"
#include "io/text/text.hpp"
#include "io/write/generate.hpp"
#include "jobs/batch/sources.hpp"
#include "jobs/scaling/measure.hpp"
#include "jobs/scaling/study_file.hpp"
#include "jobs/values.hpp"
#include "report/study_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace kdtour::cli {
namespace {

using scaling::Workload;

struct ScaleArguments {
    std::vector<std::string> inputs;
    std::set<int> sizes;
    std::set<int> threads;
    int repeats = 3;
    bool weak = false;
    bool grow = false;
    bool pin = false;
    bool json = false;
    bool quiet = false;
    std::string out_dir;
    Settings settings;
};

std::set<int> counts_value(std::string_view text, std::int64_t most) {
    std::set<int> counts;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::size_t end = std::min(text.find(',', begin), text.size());
        counts.insert(static_cast<int>(whole_value(text.substr(begin, end - begin), 1, most)));
        begin = end + 1;
    }
    return counts;
}

std::set<int> doublings_up_to(int most) {
    std::set<int> counts{most};
    for (int count = 1; count < most; count *= 2) {
        counts.insert(count);
    }
    return counts;
}

Workload read_workload(const ScaleArguments& arguments) {
    const ReadOptions& options = arguments.settings.read;
    Workload workload;
    for (const std::string& file : batch::find_files(arguments.inputs, {}, arguments.out_dir)) {
        if (options.instance) {
            workload.inputs.push_back(load_input(file, options));
            continue;
        }
        InputStream stream(file, options, {.cancelled = &interrupted()});
        while (std::optional<LoadedProblem> input = stream.next()) {
            std::ranges::for_each(input->warnings, print_warning);
            workload.inputs.push_back(std::move(*input));
        }
    }
    if (workload.inputs.empty()) {
        throw InputError(arguments.inputs.front(), 0, "it holds no instance");
    }
    std::ranges::stable_sort(workload.inputs, std::greater(), &LoadedProblem::cities);
    workload.name = workload.inputs.size() == 1
                        ? workload.inputs.front().name
                        : fmt::format("{} instances", workload.inputs.size());
    return workload;
}

/// Of `size` cities, or of that many for each of the `threads`.
Workload generated_workload(City size, std::optional<int> threads, std::uint64_t seed) {
    const City cities = size * threads.value_or(1);
    Workload workload{fmt::format("uniform {}{}", size, threads ? " per thread" : ""),
                      std::vector<LoadedProblem>(1)};
    LoadedProblem& input = workload.inputs.front();
    input.file = input.name = workload.name;
    input.reduction.cities = cities;
    input.ids = CityIds(cities);
    input.reduction.instance = generate_instance(Distribution::uniform, cities, seed);
    return workload;
}

/// Adds the measurements of the workload that `workload_on` gives for a number of threads, and
/// saves the study after each run. The thread counts take turns, so that a drift in the machine's
/// speed touches them alike.
void study_workload(scaling::Study& study, const std::function<const Workload&(int)>& workload_on,
                    const ScaleArguments& arguments, const std::string& file) {
    const std::size_t earlier = study.measurements.size();
    std::map<int, std::vector<scaling::Measurement>> runs;
    for (int repeat = 1; repeat <= arguments.repeats; ++repeat) {
        for (const int threads : arguments.threads) {
            const Workload& workload = workload_on(threads);
            scaling::Measurement run;
            run_on_threads(threads, [&] {
                run = scaling::measure(workload, arguments.settings, study.copies(threads),
                                       arguments.pin, interrupted());
            });
            if (interrupted()) {
                return;
            }
            if (!arguments.quiet) {
                print_progress(fmt::format("{} on {}, run {} of {}: {}\n", printable(workload.name),
                                           scaling::threads_text(threads), repeat,
                                           arguments.repeats, duration_text(run.seconds.front())));
            }
            runs[threads].push_back(std::move(run));
            study.measurements.resize(earlier);
            for (const auto& [count, repeats] : runs) {
                study.measurements.push_back(combine(repeats));
            }
            if (!file.empty()) {
                write_file_durably(file, scaling::study_json(study));
            }
        }
    }
}

void study_size(scaling::Study& study, City size, const ScaleArguments& arguments,
                const std::string& file) {
    Workload workload;
    const auto workload_on = [&](int threads) -> const Workload& {
        if (workload.inputs.empty() || arguments.grow) {
            workload =
                generated_workload(size, arguments.grow ? std::optional(threads) : std::nullopt,
                                   arguments.settings.search.seed);
        }
        return workload;
    };
    study_workload(study, workload_on, arguments, file);
}

void check_scale(const ScaleArguments& arguments) {
    check_settings(arguments.settings);
    if (arguments.inputs.empty() == arguments.sizes.empty()) {
        throw UsageError("give either instances to solve, or --sizes to generate them");
    }
    if (!arguments.sizes.empty() && arguments.settings.read != ReadOptions{}) {
        throw UsageError("--sizes reads no file, and so takes no input option");
    }
    if (arguments.grow && arguments.sizes.empty()) {
        throw UsageError("--grow needs --sizes, the cities for each thread");
    }
    if (arguments.grow &&
        std::int64_t{*arguments.sizes.rbegin()} * *arguments.threads.rbegin() > max_cities) {
        throw UsageError(fmt::format("--grow would take more than {} cities", max_cities));
    }
}

int run_scale(const ScaleArguments& arguments) {
    check_scale(arguments);
    const Workload given = arguments.inputs.empty() ? Workload{} : read_workload(arguments);
    const std::string file =
        arguments.out_dir.empty() ? "" : scaling::claim_study_file(arguments.out_dir);
    scaling::Study study{arguments.weak || arguments.grow,
                         !arguments.sizes.empty(),
                         arguments.pin,
                         describe_hardware(),
                         option_values(arguments.settings),
                         std::string(version()),
                         {},
                         arguments.grow};
    int status = exit_done;
    try {
        if (!given.inputs.empty()) {
            study_workload(
                study, [&](int) -> const Workload& { return given; }, arguments, file);
        }
        for (const City size : arguments.sizes) {
            if (!interrupted()) {
                study_size(study, size, arguments, file);
            }
        }
    } catch (const std::exception& error) {
        print_error(error.what());
        status = exit_failed;
    }
    if (!study.measurements.empty()) {
        print(arguments.json ? scaling::study_json(study) : scaling::study_text(study));
    }
    if (const std::optional<std::string> note = scaling::busy_note(study)) {
        print_warning(*note);
    }
    return status;
}

} // namespace

Command scale_command() {
    const auto arguments = std::make_shared<ScaleArguments>();
    arguments->threads = doublings_up_to(default_threads());
    Command command;
    command.name = "scale";
    command.summary = "Measure how the time changes with threads or with size";
    command.examples = {
        {"kdtour scale cities.tsp --threads 1,2,4,8 --pin",
         "Strong scaling: the same work on more threads."},
        {"kdtour scale instances/ --weak --out-dir study",
         "Weak scaling, saved for 'kdtour report study -o study.html'."},
        {"kdtour scale --sizes 10000,100000,1000000 --threads 1 --preset quick",
         "Growth with size, and its exponent."},
    };
    command.arguments = {
        {"INPUT", "", "Files or folders, solved together as one workload",
         [arguments](const std::string& text) { arguments->inputs.push_back(text); }, Count::any},
        {"--threads", "N,N...", "Thread counts (default: 1, 2, 4 and so on, up to the usable CPUs)",
         [arguments](const std::string& text) {
             arguments->threads = counts_value(text, max_threads);
         }},
        {"--sizes", "N,N...", "Solve generated uniform instances of these sizes, in place of INPUT",
         [arguments](const std::string& text) {
             arguments->sizes = counts_value(text, max_cities);
         }},
        {"--repeats", "R", "Runs of each measurement (default: 3)",
         [arguments](const std::string& text) {
             arguments->repeats = static_cast<int>(whole_value(text, 1, 1000));
         }},
    };
    command.add_switch("--weak", "Solve a copy of the workload for each thread", arguments->weak);
    command.add_switch("--grow",
                       "Weak scaling of one instance, with --sizes cities for each thread",
                       arguments->grow);
    command.add_switch("--pin", "Pin each thread to a core", arguments->pin);
    command.add_text("--out-dir", "DIR", "Also save the study in this folder, for kdtour report",
                     arguments->out_dir);
    command.add_switch("--json", "Print a line of JSON for each measurement", arguments->json);
    command.add_switch("-q,--quiet", "Print no progress", arguments->quiet);
    command.add_settings(SettingGroup::search, arguments->settings);
    command.add_settings(SettingGroup::input, arguments->settings);
    command.run = [arguments] { return run_scale(*arguments); };
    return command;
}

} // namespace kdtour::cli
