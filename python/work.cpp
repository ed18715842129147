#include "python/work.hpp"

#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "engine/pool/job_pool.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"
#include "jobs/solving/initial_tours.hpp"
#include "python/messages.hpp"
#include "python/outcome.hpp"

#include <pybind11/stl.h>

namespace kdtour::python {
namespace {

template <class Value>
Reply reply_with(Value value) {
    return [held = std::move(value)]() mutable { return py::cast(std::move(held)); };
}

std::vector<Given> problems_in(const std::string& file, const ReadOptions& options,
                               const Stop& stop, bool all) {
    std::vector<Given> givens;
    if (!all || options.instance) {
        givens.push_back({parse_input(file, options, stop)});
        return givens;
    }
    InputStream stream(file, options, stop);
    while (std::optional<ParsedProblem> parsed = stream.next_parsed()) {
        givens.push_back({std::move(*parsed)});
    }
    return givens;
}

/// Uses up a problem to which the request has been applied.
LoadedProblem loaded_for(const Request& request, Given& given, Task& task) {
    LoadedProblem input = load(std::move(given.parsed), request.settings.read);
    for (const Message& warning : input.warnings) {
        task.warn(warning);
    }
    return input;
}

Reply search_loaded(const LoadedProblem& input, Source source, const Request& request,
                    Control control, Task& task) {
    std::vector<Message> warnings;
    control.initial =
        initial_state(request.settings.initial_tours, input, {.cancelled = &task.cancelled},
                      warnings, request.routes_of(input, option("initial-tour")));
    Solution solution = solve_input(input, request.settings_for(input), std::move(control));
    warnings.insert(warnings.end(), solution.warnings.begin(), solution.warnings.end());
    for (const Message& warning : warnings) {
        task.warn(warning);
    }
    return result_fields(input, source, std::move(solution));
}

void naming_instance(std::size_t index, const Task& task, const std::function<void()>& body) {
    try {
        body();
    } catch (const std::exception& error) {
        if (!is_bad_input(error)) {
            throw;
        }
        // A search that is cut short may have no allowed tour yet, which is no fault.
        if (!task.cancelled) {
            throw UsageError("instance " + std::to_string(index) + ": " + message_of(error));
        }
    }
}

Reply length_reply(const LoadedProblem& input, Length length) {
    return [length, is_real = input.reduction.real_valued] { return number_of(length, is_real); };
}

} // namespace

Work reading(std::vector<std::string> files, const ReadOptions& options, bool all) {
    return [files = std::move(files), options, all](Task& task) {
        std::vector<std::vector<Given>> givens(files.size());
        parallel_each(files.size(), [&](std::size_t i) {
            givens[i] = problems_in(files[i], options, {.cancelled = &task.cancelled}, all);
        });
        return reply_with(std::move(givens));
    };
}

Work reading_table(std::vector<Column> columns, ReadOptions options) {
    return [columns = std::move(columns), options = std::move(options)](Task& task) {
        ParsedProblem parsed =
            parse_table("table", columns, options, {.cancelled = &task.cancelled});
        const std::size_t rows = columns[0].numbers.size() + columns[0].texts.size();
        if (parsed.problem.metric != Metric::matrix && parsed.problem.points.size() != rows) {
            parsed.warn(0, "some rows are no cities, and the result's order does not count them");
        }
        return reply_with(Given{std::move(parsed), Source::table});
    };
}

Work solving(Given given, const Request& request, bool watched) {
    return [given = std::move(given), request, watched](Task& task) mutable {
        request.apply_to(given);
        const LoadedProblem input = loaded_for(request, given, task);
        Control control;
        control.start = request.made;
        control.cancelled = &task.cancelled;
        control.memory = request.memory;
        control.on_improvement = [&](const Progress& best) {
            if (watched && best.length <= input.reduction.dearest_allowed_tour) {
                const double length = length_of(input.reduction, best.length);
                task.post(reply_with(std::pair(best.seconds, length)));
            }
        };
        Reply reply;
        const SpaceSize size = input.reduction.instance.space.measure();
        with_at_most(threads_that_fit(size, request.settings.search, request.memory),
                     [&] { reply = search_loaded(input, given.source, request, control, task); });
        return reply;
    };
}

Work solving_many(std::vector<Given> givens, std::vector<std::shared_ptr<Request>> requests,
                  std::size_t memory) {
    return [givens = std::move(givens), requests = std::move(requests),
            memory](Task& task) mutable {
        std::vector<JobGroup> jobs(givens.size());
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            naming_instance(i, task, [&] { requests[i]->apply_to(givens[i]); });
            const SpaceSize size = requests[i]->size_of(givens[i]);
            jobs[i] = {1, 1.0 * size.cities,
                       job_memory(size, requests[i]->settings.search, jobs.size(), memory)};
        }
        const auto solve_one = [&](const JobShare& share) {
            const std::size_t i = share.group;
            const LoadedProblem input = loaded_for(*requests[i], givens[i], task);
            const Control control =
                share.control_for(input.reduction.instance.space, requests[i]->settings.search);
            task.post([i, fields = search_loaded(input, givens[i].source, *requests[i], control,
                                                 task)] { return py::make_tuple(i, fields()); });
        };
        run_jobs(jobs, {.memory = memory, .stop = {.cancelled = &task.cancelled}},
                 [&](const JobShare& share) {
                     naming_instance(share.group, task, [&] { solve_one(share); });
                 });
        return Reply();
    };
}

Work bounding(Given given, const Request& request) {
    return [given = std::move(given), request](Task& task) mutable {
        request.apply_to(given);
        const LoadedProblem input = loaded_for(request, given, task);
        std::optional<double> left = request.settings.search.time_limit;
        if (left) {
            left = std::max(0.0, *left - seconds_since(request.made));
        }
        return length_reply(input, lower_bound(input.reduction, left, &task.cancelled));
    };
}

Work measuring(Given given, const Request& request, std::string tour_file) {
    return [given = std::move(given), request, file = std::move(tour_file)](Task& task) mutable {
        request.apply_to(given);
        const LoadedProblem input = loaded_for(request, given, task);
        const Route route = file.empty() ? request.routes_of(input, "the order").at(0)
                                         : read_route(file, input, {.cancelled = &task.cancelled});
        return length_reply(input, route_length(input.reduction, route));
    };
}

} // namespace kdtour::python
