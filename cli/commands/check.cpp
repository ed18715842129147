#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/load.hpp"
#include "cli/process.hpp"
#include "engine/model/route.hpp"
#include "exact/exact.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"
#include "io/source/lines.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace kdtour::cli {
namespace {

struct CheckArguments {
    std::string instance;
    std::string tour;
    std::string certificate;
    Settings settings;
    bool json = false;
};

/// What became of one tour of the file.
struct Verdict {
    std::optional<Length> length;
    std::optional<std::string> error;
    Route route = {}; ///< only of the first
};

/// At least one. Where the file stops making sense, that counts as a last, invalid tour.
std::vector<Verdict> verdicts_on(const std::string& file, const LoadedProblem& input) {
    std::vector<Verdict> verdicts;
    try {
        for_each_route(file, input, {.cancelled = &interrupted()},
                       [&](const Route& route, const InputError* fault) {
                           verdicts.push_back(fault != nullptr
                                                  ? Verdict{{}, fault->what()}
                                                  : Verdict{route_length(input.reduction, route),
                                                            {},
                                                            verdicts.empty() ? route : Route()});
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

/// Sets the record's bound and whether `route` is optimal, or else its error.
void verify_certificate(const std::string& file, const LoadedProblem& input, const Route& route,
                        Record& record) try {
    const Stop stop{.cancelled = &interrupted()};
    ByteReader bytes(file, stop);
    LineReader lines(bytes, {}, max_unpacked_bytes);
    std::string text;
    while (const std::optional<std::string_view> line = lines.next()) {
        text.append(*line).append("\n");
    }
    try {
        const exact::Certified found = exact::check_certificate(input.reduction, text, route, stop);
        record.lower_bound = found.lower_bound;
        record.optimal = found.is_optimal;
    } catch (const exact::CertificateError& error) {
        throw InputError(file, static_cast<std::int64_t>(error.line), error.what());
    }
} catch (const InputError& error) {
    print_error(error.what());
    record.error = record.error ? record.error : error.what();
}

std::string certificate_lines(const std::string& file, const Record& record) {
    const std::string quality = quality_text(record);
    return field_line("certificate", file + ", valid") +
           field_line("lower bound", !record.lower_bound
                                         ? "no tour avoids the forbidden connections"
                                         : length_text(*record.lower_bound) +
                                               (quality.empty() ? "" : " (" + quality + ")"));
}

/// `record` has the first tour's length if all are valid, and otherwise the first error.
Json check_json(const LoadedProblem& input, const std::string& file, const Record& record,
                const std::vector<Verdict>& verdicts) {
    Json object = input_json(input);
    object["tour_file"] = file.empty() ? Json() : Json(file);
    object["valid"] = !record.error;
    object["length"] = json_number(record.length);
    object["best_known"] = json_number(record.best_known);
    object["gap_percent"] = json_number(record.gap_percent());
    object["error"] = json_or_null(record.error);
    Json& tours = object["tours"] = Json::array();
    for (const auto& [length, error, route] : verdicts) {
        tours.push_back(
            {{"valid", !error}, {"length", json_number(length)}, {"error", json_or_null(error)}});
    }
    object["optimal"] = record.optimal;
    object["lower_bound"] = json_number(record.lower_bound);
    return object;
}

std::string check_table(const LoadedProblem& input, const std::string& file, const Record& record,
                        const std::vector<Verdict>& verdicts) {
    std::string table = input_lines(input);
    if (verdicts.size() == 1) {
        table += field_line("tour", file + ", valid") +
                 field_line("length", length_text(record.length.value_or(0)));
    } else if (!verdicts.empty()) {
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
    if (arguments.tour.empty() && arguments.certificate.empty()) {
        throw UsageError("TOUR is required, unless there is a --certificate");
    }
    if (arguments.instance == "-" && arguments.tour == "-") {
        throw UsageError("the instance and the tour cannot share standard input");
    }
    if (arguments.certificate == "-" && (arguments.instance == "-" || arguments.tour == "-")) {
        throw UsageError("the certificate cannot share standard input");
    }
    const LoadedProblem input = load_input(arguments.instance, arguments.settings.read);
    Record record;
    record.best_known = input.best_known;
    const std::vector<Verdict> verdicts =
        arguments.tour.empty() ? std::vector<Verdict>() : verdicts_on(arguments.tour, input);
    for (const Verdict& verdict : verdicts) {
        if (verdict.error) {
            print_error(*verdict.error);
            record.error = record.error ? record.error : verdict.error;
        }
    }
    record.length = record.error || verdicts.empty() ? std::nullopt : verdicts.front().length;
    if (!arguments.certificate.empty()) {
        verify_certificate(arguments.certificate, input,
                           record.length ? verdicts.front().route : Route(), record);
    }
    const bool is_certified = !arguments.certificate.empty() && !record.error;
    if (arguments.json) {
        print(json_text(check_json(input, arguments.tour, record, verdicts)) + "\n");
    } else if (record.length || verdicts.size() > 1 || is_certified) {
        print(check_table(input, arguments.tour, record, verdicts) +
              (is_certified ? certificate_lines(arguments.certificate, record) : ""));
    }
    return record.error ? exit_failed : exit_done;
}

} // namespace

Command check_command() {
    const auto arguments = std::make_shared<CheckArguments>();
    Command command;
    command.name = "check";
    command.summary = "Verify a tour and print its length, or verify a certificate";
    command.examples = {
        {"kdtour check cities.tsp cities.tour", "Exits with status 1 unless the tour is valid."},
        {"kdtour check stops.csv path.tour --open --json", "The length of an open path, as JSON."},
        {"kdtour check cities.tsp cities.tour --certificate cities.cert",
         "Whether it is proven optimal."},
    };
    command.add_text("INSTANCE", "", instance_help, arguments->instance, Count::required);
    command.add_text("TOUR", "", tour_help, arguments->tour);
    command.add_text("--certificate", "FILE",
                     "Verify this evidence for a lower bound; the tour may then be left out",
                     arguments->certificate);
    command.add_switch("--json", "Print the result as one line of JSON", arguments->json);
    command.add_settings(SettingGroup::input, arguments->settings);
    command.run = [arguments] { return run_check(*arguments); };
    return command;
}

} // namespace kdtour::cli
