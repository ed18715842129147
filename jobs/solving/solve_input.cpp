#include "jobs/solving/solve_input.hpp"

#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/parsed_problem.hpp"
#include "jobs/solving/initial_tours.hpp"

#include <algorithm>
#include <cmath>
#include <new>

namespace kdtour {
namespace {

double to_microseconds(double seconds) {
    return std::round(seconds * 1e6) / 1e6;
}

Record record_for(const std::string& file, const LoadedProblem* input, const Settings& settings) {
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
    record.threads = thread_count();
    record.version = version();
    return record;
}

/// The longer of the two targets, since reaching either ends the search.
std::optional<Length> target_length(const Settings& settings, std::optional<Length> best_known) {
    if (!settings.target_gap || !best_known) {
        return settings.target;
    }
    const Length near_best = *best_known + std::abs(*best_known) * *settings.target_gap / 100;
    return std::max(near_best, settings.target.value_or(near_best));
}

} // namespace

Solution solve_input(const LoadedProblem& input, const Settings& settings, Control control) {
    Solution solution;
    Record& record = solution.record = record_for(input.file, &input, settings);
    Options options = settings.search;
    if (const std::optional<Length> target = target_length(settings, record.best_known)) {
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

    Answer answer = solve(input.reduction, options, control);
    for (const auto& warning : answer.warnings) {
        solution.warnings.push_back(located(input.file, 0, warning));
    }
    solution.route = std::move(answer.route);
    record.length = answer.length;
    record.lower_bound = answer.lower_bound;
    record.status = answer.cancelled ? Status::interrupted : Status::solved;
    record.method = std::move(answer.method);
    record.seconds = to_microseconds(seconds_since(control.start));
    record.seconds_to_best = to_microseconds(answer.seconds_to_best);
    solution.phases = std::move(answer.phases);
    return solution;
}

Record unsolved_record(const std::string& file, const LoadedProblem* input,
                       const Settings& settings, const std::exception& cause, double seconds) {
    Record record = record_for(file, input, settings);
    record.seconds = to_microseconds(seconds);
    const auto* no_route = dynamic_cast<const NoRouteFound*>(&cause);
    if (dynamic_cast<const ReadStopped*>(&cause) != nullptr ||
        (no_route != nullptr && no_route->cancelled)) {
        record.status = Status::interrupted;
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
