#include "jobs/solving/solve_input.hpp"

#include "base/cpu_meter.hpp"
#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/parsed_problem.hpp"
#include "io/system/machine.hpp"
#include "jobs/solving/initial_tours.hpp"

#include <fmt/chrono.h>

#include <new>

namespace kdtour {
namespace {

void take_times(Record& record, Clock::time_point start) {
    record.seconds = in_microseconds(seconds_since(start));
    if (const CpuMeter* meter = CpuMeter::current()) {
        record.cpu_seconds = in_microseconds(meter->seconds());
    }
}

} // namespace

std::string calendar_text(Clock::time_point moment) {
    using namespace std::chrono;
    const auto then = system_clock::now() - (Clock::now() - moment);
    const auto since_1970 = floor<milliseconds>(then.time_since_epoch()).count();
    const std::time_t whole = since_1970 / 1000;
    std::tm parts{};
    ::gmtime_r(&whole, &parts);
    return fmt::format("{:%FT%T}.{:03}+00:00", parts, since_1970 % 1000);
}

Record record_of(const std::string& file, const LoadedProblem* input, const Settings& settings) {
    Record record;
    record.file = file;
    record.name = name_from_file(file);
    record.instance = settings.read.instance;
    record.best_known = settings.best_known;
    if (input != nullptr) {
        record.name = input->name;
        record.instance = input->index;
        record.cities = input->cities();
        record.read_as = input->read_as;
        record.forbidden_connections = input->reduction.forbidden_connections;
        record.best_known = settings.best_known ? settings.best_known : input->best_known;
    }
    record.options = option_values(settings);
    record.seed = settings.search.seed;
    record.version = version();
    return record;
}

Record record_begun_at(const std::string& file, const LoadedProblem* input,
                       const Settings& settings, Clock::time_point start) {
    Record record = record_of(file, input, settings);
    record.threads = thread_count();
    record.started = calendar_text(start);
    record.host = host_name();
    record.cpu = cpu_model().empty() ? std::nullopt : std::optional(cpu_model());
    return record;
}

Solution solve_input(const LoadedProblem& input, const Settings& settings, Control control,
                     exact::Request proof) {
    std::optional<CpuMeter> own_meter;
    if (CpuMeter::current() == nullptr) {
        own_meter.emplace();
    }
    Solution solution;
    Record& record = solution.record = record_begun_at(input.file, &input, settings, control.start);
    Options options = settings.search;
    if (const std::optional<Length> target = record.target()) {
        options.target = target_of(input.reduction, *target);
    }
    if (settings.target_gap && !record.best_known) {
        solution.warnings.push_back(located(
            input.file, 0,
            option("target-gap") + " has no effect, since no best length is known; give one with " +
                option("best-known")));
    }
    if (!settings.initial_tours.empty() && control.initial.tour.empty()) {
        control.initial = initial_state(settings.initial_tours, input,
                                        {.cancelled = control.cancelled}, solution.warnings);
    }
    control.prover = exact::prover_for(std::move(proof));

    Answer answer = solve(input.reduction, options, control);
    for (const auto& warning : answer.warnings) {
        solution.warnings.push_back(located(input.file, 0, warning));
    }
    solution.route = std::move(answer.route);
    record.length = answer.length;
    record.lower_bound = answer.lower_bound;
    record.status = answer.cancelled ? Status::interrupted : Status::solved;
    record.method = std::move(answer.method);
    record.ended_by = answer.ended_by;
    record.optimal = answer.optimal;
    record.seconds_to_best = in_microseconds(answer.seconds_to_best);
    take_times(record, control.start);
    solution.phases = std::move(answer.phases);
    return solution;
}

Record unsolved_record(const std::string& file, const LoadedProblem* input,
                       const Settings& settings, const std::exception& cause,
                       Clock::time_point start) {
    Record record = record_begun_at(file, input, settings, start);
    record.seconds_to_best = 0;
    take_times(record, start);
    const auto* no_route = dynamic_cast<const NoRouteFound*>(&cause);
    if (dynamic_cast<const ReadStopped*>(&cause) != nullptr ||
        (no_route != nullptr && no_route->cancelled)) {
        record.status = Status::interrupted;
        record.ended_by = EndedBy::signal;
        return record;
    }
    record.status = Status::failed;
    if (dynamic_cast<const std::bad_alloc*>(&cause) != nullptr) {
        record.error = located(file, 0, "out of memory");
    } else if (no_route != nullptr || dynamic_cast<const std::logic_error*>(&cause) != nullptr) {
        record.error = located(file, 0, cause.what()); // The engine knows no file.
    } else {
        record.error = cause.what();
    }
    return record;
}

} // namespace kdtour
