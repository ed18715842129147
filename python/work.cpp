#include "python/work.hpp"

#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "engine/pool/job_pool.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"
#include "jobs/solving/initial_tours.hpp"
#include "jobs/solving/solve_input.hpp"
#include "python/arrays.hpp"
#include "python/request.hpp"
#include "python/task.hpp"

#include <pybind11/stl.h>

namespace kdtour::python {
namespace {

using Requests = std::vector<std::shared_ptr<Request>>;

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

std::vector<Point> places_along(const LoadedProblem& input, const Route& route) {
    std::vector<Point> places;
    const bool has_points = input.reduction.instance.space.has_points();
    if (!has_points && std::ssize(input.display) < input.cities()) {
        return places;
    }
    places.reserve(route.size());
    for (const City city : route) {
        if (has_points) {
            const std::array<double, 3> at = map_coordinates_of(input.reduction, city);
            places.push_back({at[0], at[1]});
        } else {
            places.push_back(input.display[city]);
        }
    }
    return places;
}

/// The arguments of `kdtour.Result`.
Reply result_fields(const LoadedProblem& input, Source source, Solution solution) {
    std::vector<std::int64_t> ids;
    TextList names;
    for (const City city : solution.route) {
        if (source != Source::array) {
            ids.push_back(input.ids[city]);
        }
        if (!input.labels.empty()) {
            names.push_back(input.labels[city]);
        }
    }
    if (source != Source::file) {
        solution.record.file.clear();
    }
    return [order = std::vector<std::int64_t>(solution.route.begin(), solution.route.end()),
            record = std::move(solution.record), ids = std::move(ids), names = std::move(names),
            places = places_along(input, solution.route), is_real = input.reduction.real_valued,
            on_globe = input.reduction.instance.space.is_spherical()]() mutable {
        return py::make_tuple(
            array_of<std::int64_t>(std::move(order)), number_of(record.length, is_real),
            number_of(record.lower_bound, is_real), array_of<std::int64_t>(std::move(ids)),
            names_of(names), record, array_of<double>(std::move(places), 2), on_globe);
    };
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

/// Gives a list of problems for each file: all that it holds, or unless `all`, its only one.
auto reading(const std::vector<std::string>& files, const Request& request, bool all) {
    return std::make_unique<Task>(request.threads, [=](Task& task) {
        std::vector<std::vector<Given>> givens(files.size());
        parallel_each(files.size(), [&](std::size_t i) {
            givens[i] =
                problems_in(files[i], request.settings.read, {.cancelled = &task.cancelled}, all);
        });
        return reply_with(std::move(givens));
    });
}

auto reading_table(const py::list& table, const Request& request) {
    return std::make_unique<Task>(request.threads, [columns = copy_columns(table),
                                                    request](Task& task) {
        ParsedProblem parsed =
            parse_table("table", columns, request.settings.read, {.cancelled = &task.cancelled});
        const std::size_t rows = columns[0].numbers.size() + columns[0].texts.size();
        if (parsed.problem.metric != Metric::matrix && parsed.problem.points.size() != rows) {
            parsed.warn(0, "some rows are no cities, and the result's order does not count them");
        }
        return reply_with(Given{std::move(parsed), Source::table});
    });
}

/// A task that loads one problem and then calls `work(input, task)`.
std::unique_ptr<Task> task_on(Given& given, const Request& request, auto work) {
    auto whole = [own = std::move(given), request, work](Task& task) mutable {
        request.apply_to(own);
        return work(loaded_for(request, own, task), task);
    };
    return std::make_unique<Task>(request.threads, std::move(whole));
}

/// If it is `watched`, its news are the seconds and the length of each better tour.
auto solving(Given& given, const Request& request, bool watched) {
    return task_on(
        given, request, [=, source = given.source](const LoadedProblem& input, Task& task) {
            Control control;
            control.start = request.made;
            control.cancelled = &task.cancelled;
            control.memory = request.memory;
            control.on_improvement = [&](const Progress& best) {
                if (watched && best.length <= input.reduction.longest_allowed_tour) {
                    const double length = length_of(input.reduction, best.length);
                    task.post(reply_with(std::pair(best.seconds, length)));
                }
            };
            Reply reply;
            const SpaceSize size = input.reduction.instance.space.measure();
            with_at_most(threads_that_fit(size, request.settings.search, request.memory),
                         [&] { reply = search_loaded(input, source, request, control, task); });
            return reply;
        });
}

void solve_all(std::vector<Given>& givens, const Requests& requests, std::size_t memory,
               Task& task) {
    std::vector<JobGroup> jobs(givens.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        naming_instance(i, task, [&] { requests[i]->apply_to(givens[i]); });
        const SpaceSize size = requests[i]->size_of(givens[i]);
        jobs[i] = {1, 1.0 * size.cities,
                   job_memory(size, requests[i]->settings.search, jobs.size(), memory)};
    }
    const PoolLimits limits{.memory = memory, .stop = {.cancelled = &task.cancelled}};
    run_jobs(jobs, limits, [&](const JobShare& share) {
        const std::size_t i = share.group;
        naming_instance(i, task, [&] {
            const LoadedProblem input = loaded_for(*requests[i], givens[i], task);
            const Control control =
                share.control_for(input.reduction.instance.space, requests[i]->settings.search);
            Reply fields = search_loaded(input, givens[i].source, *requests[i], control, task);
            task.post([i, own = std::move(fields)] { return py::make_tuple(i, own()); });
        });
    });
}

/// Its news are the index and the result's fields of each problem that has been solved. It checks
/// all before it solves any. If one fails later, it fails too, once it has solved the others.
auto solving_many(const py::list& list, const Requests& each, const Request& request) {
    std::vector<Given> givens;
    givens.reserve(list.size());
    for (const py::handle given : list) {
        givens.push_back(std::move(given.cast<Given&>()));
    }
    auto work = [own = std::move(givens), each, memory = request.memory](Task& task) mutable {
        solve_all(own, each, memory, task);
        return Reply();
    };
    return std::make_unique<Task>(request.threads, std::move(work));
}

Reply length_reply(const LoadedProblem& input, Length length) {
    return [length, is_real = input.reduction.real_valued] { return number_of(length, is_real); };
}

auto bounding(Given& given, const Request& request) {
    return task_on(given, request, [=](const LoadedProblem& input, Task& task) {
        const Stop stop =
            Stop::within(request.settings.search.time_limit, request.made, &task.cancelled);
        return length_reply(input, lower_bound(input.reduction, stop));
    });
}

/// Gives the length of the tour in `file`, or without one of the request's.
auto measuring(Given& given, const Request& request, const std::string& file) {
    return task_on(given, request, [=](const LoadedProblem& input, Task& task) {
        const Route route = file.empty() ? request.routes_of(input, "the order").at(0)
                                         : read_route(file, input, {.cancelled = &task.cancelled});
        return length_reply(input, route_length(input.reduction, route));
    });
}

} // namespace

void define_tasks(py::module_& module) {
    module.def("reading", reading).def("reading_table", reading_table);
    const py::keep_alive<0, 1> with_arrays; // that its problems read in place
    module.def("solving", solving, with_arrays).def("solving_many", solving_many, with_arrays);
    module.def("bounding", bounding, with_arrays).def("measuring", measuring, with_arrays);
}

} // namespace kdtour::python
