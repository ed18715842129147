#include "python/work.hpp"

#include "api/checks.hpp"
#include "base/parallel.hpp"
#include "engine/pool/job_pool.hpp"
#include "io/error.hpp"
#include "io/read/read.hpp"
#include "io/read/route_reader.hpp"
#include "io/system/machine.hpp"
#include "python/messages.hpp"
#include "python/outcome.hpp"

#include <pybind11/stl.h>

#include <utility>

namespace kdtour::python {
namespace {

/// Items that the work's threads leave for the caller's.
template <class Item>
class Mailbox {
public:
    void post(Item item) {
        const std::lock_guard lock(mutex_);
        items_.push_back(std::move(item));
    }

    std::vector<Item> take() {
        const std::lock_guard lock(mutex_);
        return std::exchange(items_, {});
    }

private:
    std::mutex mutex_;
    std::vector<Item> items_;
};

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

LoadedProblem loaded_for(const Request& request, Given& given) {
    request.apply_to(given);
    return load(std::move(given.parsed), request.settings.read);
}

Outcome search_loaded(const LoadedProblem& input, bool from_file, const Request& request,
                      Control control) {
    if (request.tour) {
        check_route(input.reduction, *request.tour, "initial_tour");
        control.initial.tour = tour_of(input.reduction, *request.tour);
    }
    return outcome_of(input, solve_input(input, request.settings_for(input), std::move(control)),
                      from_file);
}

/// Work that gives one length of a problem.
Work work_for_length(Given given, const Request& request,
                     std::function<Length(const LoadedProblem&, const CancelFlag&)> compute) {
    struct State {
        Given given;
        std::optional<Length> length = {};
        bool real_valued = false;
        std::vector<std::string> warnings = {};
    };
    const auto state = std::make_shared<State>(State{std::move(given)});
    const auto run = [state, request, compute = std::move(compute)](const CancelFlag& cancelled) {
        LoadedProblem input = loaded_for(request, state->given);
        state->length = compute(input, cancelled);
        state->real_valued = input.reduction.real_valued;
        state->warnings.assign(input.warnings.begin(), input.warnings.end());
    };
    return {run, [state] {
                return py::make_tuple(number_of(state->length, state->real_valued),
                                      warnings_of(state->warnings));
            }};
}

/// Many problems on one pool.
class ManySolver {
public:
    ManySolver(std::vector<Given> givens, Request request)
        : givens_(std::move(givens)), request_(std::move(request)) {}

    void run(const CancelFlag& cancelled) {
        const PoolLimits limits{.memory = memory_, .stop = {.cancelled = &cancelled}};
        run_jobs(checked_jobs(), limits, [&](const JobShare& share) {
            try {
                naming_problem(share.group, [&] { solve_one(share); });
            } catch (...) {
                // A search that is cut short may have no allowed tour yet, which is no fault.
                if (!cancelled) {
                    throw;
                }
            }
        });
    }

    py::list news() {
        py::list list;
        for (auto& [index, outcome] : solved_.take()) {
            list.append(py::make_tuple(index, result_fields(std::move(outcome))));
        }
        return list;
    }

private:
    static void naming_problem(std::size_t index, const std::function<void()>& body) {
        try {
            body();
        } catch (const std::exception& error) {
            if (!is_bad_input(error)) {
                throw;
            }
            throw UsageError("instance " + std::to_string(index) + ": " + error.what());
        }
    }

    std::vector<JobGroup> checked_jobs() {
        std::vector<JobGroup> jobs(givens_.size());
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            naming_problem(i, [&] { request_.apply_to(givens_[i]); });
            const Problem& problem = givens_[i].parsed.problem;
            const bool is_matrix = problem.metric == Metric::matrix;
            const auto most_cities =
                static_cast<City>(reduced_cities(problem.cities, problem.ends.open, is_matrix));
            jobs[i].weight = problem.cities;
            jobs[i].memory = job_memory({most_cities, is_matrix, !problem.z.empty()},
                                        request_.settings.search, jobs.size(), memory_);
        }
        return jobs;
    }

    void solve_one(const JobShare& share) {
        Given& given = givens_[share.group];
        const LoadedProblem input = load(std::move(given.parsed), request_.settings.read);
        Control control =
            share.control_for(input.reduction.instance.space, request_.settings.search);
        solved_.post(
            {share.group, search_loaded(input, given.from_file, request_, std::move(control))});
    }

    std::vector<Given> givens_;
    const Request request_;
    Mailbox<std::pair<std::size_t, Outcome>> solved_;
    const std::size_t memory_ = default_memory_limit(usable_memory());
};

} // namespace

Work reading(std::vector<std::string> files, const Request& request, bool all) {
    const auto givens = std::make_shared<std::vector<std::vector<Given>>>(files.size());
    const auto run = [givens, files = std::move(files), options = request.settings.read,
                      all](const CancelFlag& cancelled) {
        parallel_each(files.size(), [&](std::size_t i) {
            (*givens)[i] = problems_in(files[i], options, {.cancelled = &cancelled}, all);
        });
    };
    return {run, [givens] { return py::cast(std::move(*givens)); }};
}

Work solving(Given given, const Request& request, bool watched) {
    struct State {
        Given given;
        std::optional<Outcome> outcome;
        Mailbox<std::pair<double, double>> improvements;
    };
    const auto state = std::make_shared<State>();
    state->given = std::move(given);
    const auto run = [state, request, watched](const CancelFlag& cancelled) {
        const LoadedProblem input = loaded_for(request, state->given);
        Control control;
        control.start = request.made;
        control.cancelled = &cancelled;
        control.on_improvement = [&](const Progress& best) {
            if (watched && best.length <= input.reduction.dearest_allowed_tour) {
                state->improvements.post({best.seconds, length_of(input.reduction, best.length)});
            }
        };
        state->outcome = search_loaded(input, state->given.from_file, request, std::move(control));
    };
    const auto result = [state]() -> py::object {
        std::optional<Outcome> outcome = std::exchange(state->outcome, std::nullopt);
        return outcome ? py::object(result_fields(std::move(*outcome))) : py::none();
    };
    return {run, result, [state] { return py::list(py::cast(state->improvements.take())); }};
}

Work solving_many(std::vector<Given> givens, const Request& request) {
    const auto solver = std::make_shared<ManySolver>(std::move(givens), request);
    return {[solver](const CancelFlag& cancelled) { solver->run(cancelled); },
            [] { return py::none(); }, [solver] { return solver->news(); }};
}

Work bounding(Given given, const Request& request) {
    const auto compute = [limit = request.settings.search.time_limit, start = request.made](
                             const LoadedProblem& input, const CancelFlag& cancelled) {
        const std::optional<double> left =
            limit ? std::optional(std::max(0.0, *limit - seconds_since(start))) : std::nullopt;
        return lower_bound(input.reduction, left, &cancelled);
    };
    return work_for_length(std::move(given), request, compute);
}

Work measuring(Given given, const Request& request, std::string tour_file) {
    const auto compute = [tour = request.tour, file = std::move(tour_file)](
                             const LoadedProblem& input, const CancelFlag& cancelled) {
        const Route route = tour ? *tour : read_route(file, input, {.cancelled = &cancelled});
        check_route(input.reduction, route, "the order");
        return route_length(input.reduction, route);
    };
    return work_for_length(std::move(given), request, compute);
}

} // namespace kdtour::python
