#include "engine/solve.hpp"

#include "engine/bound/bound.hpp"
#include "engine/construct/exhaustive.hpp"
#include "engine/evolve/partition.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/schedule/restarts.hpp"
#include "engine/schedule/solve_places.hpp"
#include "engine/tuning.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace kdtour {
namespace {

/// A tour by the preset `quick`, of which the caller hears nothing.
Order quick_tour(const OrderedInstance& ordered, const Stop& stop) {
    Options options;
    options.preset = Preset::quick;
    Control control;
    control.cancelled = stop.cancelled;
    if (stop.has_deadline()) {
        options.time_limit = std::max(0.0, stop.seconds_left());
    }
    Monitor monitor(ordered, options, control);
    return run_restarts(ordered, options, plan_search(options), {}, monitor);
}

/// The best tour, in the problem's numbering. Fills in the result's method and bound.
Order search(const OrderedInstance& ordered, const Options& options, const SearchPlan& plan,
             SearchPosition position, Monitor& monitor, Result& result) {
    if (ordered.size() <= max_exhaustive_size && plan.goes_past_paper()) {
        Order tour = shortest_of_all_tours(ordered);
        result.method = "exhaustive";
        if (options.bound) {
            result.lower_bound = tour_length(ordered.space, tour);
        }
        return tour;
    }
    result.method = plan.name(position.initial_tour.empty());
    if (plan.goes_past_paper() && !plan.has(Ending::after_generations) &&
        position.restarts.contains(0)) {
        // Without evolution, given tours are merged as restarts are.
        for (const Order& tour : std::exchange(position.restarts[0].population, {})) {
            Order& best = position.initial_tour;
            best = best.empty() ? tour : merge_tours(ordered.space, best, tour);
        }
    }
    // The bound comes first, so that the search can end on meeting it.
    if (options.bound) {
        const Clock::time_point start = Clock::now();
        const Stop stop = monitor.stop().after_share(tuned::bound_share);
        Order tour =
            position.initial_tour.empty() ? quick_tour(ordered, stop) : position.initial_tour;
        result.lower_bound = held_karp_bound(ordered, tour, stop);
        // Which restart meets it first is a race, which an untimed run must not depend on.
        if (options.restarts == 1 || options.time_limit) {
            monitor.stop_at(*result.lower_bound);
        }
        monitor.count_phase("bound", seconds_since(start));
        if (monitor.stop().requested()) {
            monitor.keep_position(position);
            return tour;
        }
    }
    return run_restarts(ordered, options, plan, std::move(position), monitor);
}

Result solve_ordered(const Instance& instance, const OrderedInstance& ordered,
                     const Options& options, const Control& control, Clock::time_point start) {
    const SearchPlan plan = plan_search(options);
    Monitor monitor(ordered, options, control);
    check_initial_tours(control.initial, instance);
    SearchPosition position = read_position(control.initial, ordered, options);
    monitor.count_phase("prepare", seconds_since(start));

    Result result;
    Order tour = search(ordered, options, plan, std::move(position), monitor, result);
    // A search that goes on from a position starts behind the best tour that came with it.
    if (!control.initial.position.empty() && !control.initial.tour.empty() &&
        tour_length(instance.space, control.initial.tour) < tour_length(ordered.space, tour)) {
        tour = ordered.from_file_numbers(control.initial.tour);
    }
    result.tour = ordered.to_file_numbers(tour);
    if (const auto fault = tour_fault(instance, result.tour)) {
        throw std::logic_error("the search returned a broken tour: " + *fault);
    }
    std::rotate(result.tour.begin(), std::ranges::find(result.tour, 0), result.tour.end());
    result.length = tour_length(instance.space, result.tour);
    monitor.report(result.length);
    result.cancelled = control.is_cancelled();
    if (result.cancelled && monitor.takes_checkpoints()) {
        monitor.keep_tour(tour, result.length);
        monitor.make_checkpoint();
    }
    result.optimal = result.method == "exhaustive" || result.lower_bound == result.length;
    result.ended_by = result.cancelled                  ? EndedBy::signal
                      : result.optimal                  ? EndedBy::proof
                      : result.length <= options.target ? EndedBy::target
                      : monitor.stop().requested()      ? EndedBy::time
                      : plan.has(Ending::after_kicks)   ? EndedBy::work
                                                        : EndedBy::convergence;
    result.seconds_to_best = monitor.seconds_to_best();
    result.phases = monitor.phases();
    return result;
}

Result solve_cities(const Instance& instance, const Options& options, const Control& control) {
    const Clock::time_point start = Clock::now();
    return solve_ordered(instance, OrderedInstance(instance), options, control, start);
}

} // namespace

Result solve(const Instance& instance, const Options& options, const Control& control) {
    const Clock::time_point start = Clock::now();
    const SearchPlan plan = plan_search(options);
    check_solvable(instance);
    if (control.initial.tour.empty() && plan.construction->check_size != nullptr) {
        plan.construction->check_size(instance.space);
    }
    std::optional<Places> places;
    {
        const OrderedInstance ordered(instance);
        if (plan.merges_twins() && instance.size() > max_exhaustive_size) {
            places = Places::in(instance, ordered);
        }
        if (!places) {
            return solve_ordered(instance, ordered, options, control, start);
        }
    }
    return solve_places(instance, *places, options, control, solve_cities);
}

} // namespace kdtour
