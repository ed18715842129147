#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/load.hpp"
#include "cli/process.hpp"
#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace kdtour::cli {
namespace {

struct CheckArguments {
    std::string instance;
    std::string tour;
    Settings settings;
    bool json = false;
};

/// What became of one tour of the file.
struct Verdict {
    std::optional<Length> length;
    std::optional<std::string> error;
};

/// At least one. Where the file stops making sense, that counts as a last, invalid tour.
std::vector<Verdict> verdicts_on(const std::string& file, const LoadedProblem& input) {
    std::vector<Verdict> verdicts;
    try {
        for_each_route(file, input, {.cancelled = &interrupted()},
                       [&](const Route& route, const InputError* fault) {
                           verdicts.push_back(
                               fault != nullptr
                                   ? Verdict{{}, fault->what()}
                                   : Verdict{route_length(input.reduction, route), {}});
                           return true;
                       });
    } catch (const InputError& error) {
        verdicts.push_back({{}, error.what()});
    }
    for (std::size_t i = 0; i < verdicts.size() && verdicts.size() > 1; ++i) {
        if (std::optional<std::string>& error = verdicts[i].error) {
            *error += fmt::format(" (tour {} of {})", i + 1, verdicts.size());
        }
    }
    return verdicts;
}

/// `record` has the first tour's length if all are valid, and otherwise the first error.
Json check_json(const LoadedProblem& input, const std::string& file, const Record& record,
                const std::vector<Verdict>& verdicts) {
    Json object = input_json(input);
    object["tour_file"] = file;
    object["valid"] = !record.error;
    object["length"] = json_number(record.length);
    object["best_known"] = json_number(record.best_known);
    object["gap_percent"] = json_number(record.gap_percent());
    object["error"] = json_or_null(record.error);
    Json& tours = object["tours"] = Json::array();
    for (const auto& [length, error] : verdicts) {
        tours.push_back(
            {{"valid", !error}, {"length", json_number(length)}, {"error", json_or_null(error)}});
    }
    object["optimal"] = record.optimal; // a tour alone proves nothing, whatever its length
    object["lower_bound"] = json_number(record.lower_bound);
    return object;
}

std::string check_table(const LoadedProblem& input, const std::string& file, const Record& record,
                        const std::vector<Verdict>& verdicts) {
    std::string table = input_lines(input);
    if (verdicts.size() == 1) {
        table += field_line("tour", file + ", valid") +
                 field_line("length", length_text(record.length.value_or(0)));
    } else {
        table += field_line("tours", fmt::format("{}, {} tours, {} valid", file, verdicts.size(),
                                                 record.error ? "not all" : "all"));
        for (std::size_t i = 0; i < verdicts.size(); ++i) {
            const std::optional<Length>& length = verdicts[i].length;
            table += field_line(fmt::format("length {}", i + 1),
                                length ? length_text(*length) : "invalid");
        }
    }
    return record.best_known ? table + field_line("best known", best_known_text(record)) : table;
}

int run_check(const CheckArguments& arguments) {
    check_settings(arguments.settings);
    if (arguments.instance == "-" && arguments.tour == "-") {
        throw UsageError("the instance and the tour cannot share standard input");
    }
    const LoadedProblem input = load_input(arguments.instance, arguments.settings.read);
    Record record;
    record.best_known = input.best_known;
    const std::vector<Verdict> verdicts = verdicts_on(arguments.tour, input);
    for (const Verdict& verdict : verdicts) {
        if (verdict.error) {
            print_error(*verdict.error);
            record.error = record.error ? record.error : verdict.error;
        }
    }
    record.length = record.error ? std::nullopt : verdicts.front().length;
    if (arguments.json) {
        print(json_text(check_json(input, arguments.tour, record, verdicts)) + "\n");
    } else if (record.length || verdicts.size() > 1) {
        print(check_table(input, arguments.tour, record, verdicts));
    }
    return record.error ? exit_failed : exit_done;
}

} // namespace

Command check_command() {
    const auto arguments = std::make_shared<CheckArguments>();
    Command command;
    command.name = "check";
    command.summary = "Verify a tour and print its length";
    command.examples = {
        {"kdtour check cities.tsp cities.tour", "Exits with status 1 unless the tour is valid."},
        {"kdtour check stops.csv path.tour --open --json", "The length of an open path, as JSON."},
    };
    command.add_text("INSTANCE", "", instance_help, arguments->instance, Count::required);
    command.add_text("TOUR", "", tour_help, arguments->tour, Count::required);
    command.add_switch("--json", "Print the result as one line of JSON", arguments->json);
    command.add_settings(SettingGroup::input, arguments->settings);
    command.run = [arguments] { return run_check(*arguments); };
    return command;
}

} // namespace kdtour::cli
