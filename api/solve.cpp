// The installed interface, on top of the engine's.

#include "engine/solve.hpp"

#include "api/convert.hpp"
#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "engine/pool/job_pool.hpp"

namespace kdtour {
namespace {

/// The result of a problem without cities.
TourResult empty_tour() {
    return {.order = {}, .ended_by = TourEnding::proof, .optimal = true};
}

TourResult search_reduced(const Reduction& reduction, std::span<const City> initial_tour,
                          const TourOptions& given, const Control& base) {
    Options options = search_options_of(given);
    if (given.target) {
        options.target = target_of(reduction, *given.target);
    }
    Control control = base;
    if (!initial_tour.empty()) {
        control.initial.tour = tour_of(reduction, initial_tour);
    }
    if (given.prove) {
        kdtour_add_prover(control);
    }
    Answer answer = solve(reduction, options, control);
    const auto length = static_cast<double>(unrounded_length(reduction, answer.route));
    return {std::move(answer.route),    length,         answer.cancelled,
            ending_of(answer.ended_by), answer.optimal, answer.lower_bound};
}

/// A job for each problem that needs a search. Reducing a problem twice costs little, and finds
/// every fault before any search without keeping all in memory.
std::vector<JobGroup> checked_jobs(std::span<const TourProblem> problems, const Options& options,
                                   std::size_t memory, std::span<TourResult> results) {
    std::vector<JobGroup> jobs(problems.size(), {.count = 0});
    parallel_each(problems.size(), [&](std::size_t i) {
        try {
            if (const std::optional<Reduction> reduction = reduction_of(problems[i])) {
                const SpaceSize size = reduction->instance.space.measure();
                jobs[i] = {1, 1.0 * size.cities, job_memory(size, options, jobs.size(), memory)};
            } else {
                results[i] = empty_tour();
            }
        } catch (const NoRouteFound&) {
            return;
        } catch (const std::invalid_argument& error) {
            throw std::invalid_argument("problem " + std::to_string(i) + ": " + error.what());
        }
    });
    return jobs;
}

} // namespace

TourResult find_tour(std::span<const TourPoint> points, const TourOptions& options) {
    static_assert(sizeof(TourPoint) == 2 * sizeof(double));
    return solve({.points = {reinterpret_cast<const double*>(points.data()), 2 * points.size()}},
                 options);
}

TourResult solve(const TourProblem& problem, const TourOptions& options) {
    Control control;
    const Options search = search_options_of(options);
    const std::size_t memory = options.memory_limit.value_or(default_memory_limit());
    control.memory = memory;
    control.cancelled = options.cancel;
    TourResult result = empty_tour();
    with_at_most(options.threads, [&] {
        const std::optional<Reduction> reduction = reduction_of(problem);
        if (!reduction) {
            return;
        }
        control.on_improvement = [&](const Progress& best) {
            if (options.on_progress && best.length <= reduction->longest_allowed_tour) {
                options.on_progress(best.seconds,
                                    static_cast<double>(best.length) / reduction->scale);
            }
        };
        with_at_most(threads_that_fit(reduction->instance.space.measure(), search, memory), [&] {
            result = search_reduced(*reduction, problem.initial_tour, options, control);
        });
    });
    return result;
}

std::vector<TourResult> solve_many(std::span<const TourProblem> problems,
                                   const TourOptions& options) {
    const Options search = search_options_of(options);
    const PoolLimits limits{.memory = options.memory_limit.value_or(default_memory_limit()),
                            .stop = {.cancelled = options.cancel}};
    std::vector<TourResult> results(problems.size(), {.order = {}, .length = forbidden});
    const auto search_one = [&](const JobShare& share) {
        const TourProblem& problem = problems[share.group];
        const Reduction reduction = reduction_of(problem).value();
        try {
            results[share.group] =
                search_reduced(reduction, problem.initial_tour, options,
                               share.control_for(reduction.instance.space, search));
        } catch (const NoRouteFound&) {
            return;
        }
    };
    with_at_most(options.threads, [&] {
        run_jobs(checked_jobs(problems, search, limits.memory, results), limits, search_one);
    });
    for (TourResult& result : results) {
        if (result.length == forbidden) {
            result.cancelled = limits.stop.requested();
            result.ended_by = result.cancelled ? std::optional(TourEnding::signal) : std::nullopt;
        }
    }
    return results;
}

double lower_bound(const TourProblem& problem, const TourOptions& options) {
    const Stop stop =
        Stop::within(search_options_of(options).time_limit, Clock::now(), options.cancel);
    Length bound = 0;
    with_at_most(options.threads, [&] {
        if (const std::optional<Reduction> reduction = reduction_of(problem)) {
            bound = lower_bound(*reduction, stop);
        }
    });
    return static_cast<double>(bound);
}

} // namespace kdtour
