#include "engine/asymmetric/solve_split.hpp"

#include "engine/asymmetric/assignment.hpp"

namespace kdtour {
namespace {

/// The most of a time limit that goes to the assignment.
constexpr double assignment_share = 0.5;

} // namespace

Result solve_split(const Instance& instance, Options options, Control control) {
    if (options.construction || options.preset == Preset::paper) {
        return solve(instance, options, control);
    }
    check_solvable(instance);
    Stop stop{.cancelled = control.cancelled};
    if (options.time_limit) {
        stop.deadline = after(control.start, *options.time_limit);
    }
    const Arcs arcs(instance);
    const std::optional<Assignment> assignment =
        cheapest_assignment(arcs, stop.after_share(assignment_share));
    if (!assignment) {
        return solve(instance, options, control);
    }
    const bool patches = control.initial.tour.empty();
    if (patches) {
        control.initial.tour = patched_tour(arcs, assignment->next);
    }
    const bool wants_bound = options.bound;
    if (tour_length(instance.space, control.initial.tour) == assignment->cost) {
        options = {};
        options.improvements.emplace();
    } else if (options.time_limit) { // A target would make an untimed tour depend on the threads.
        options.target = std::max(options.target.value_or(assignment->cost), assignment->cost);
    }
    Result result = solve(instance, options, control);
    if (wants_bound) {
        result.lower_bound =
            std::max(result.lower_bound.value_or(assignment->cost), assignment->cost);
    }
    if (constexpr std::string_view given = "initial"; patches && result.method.starts_with(given)) {
        result.method.replace(0, given.size(), "assignment");
    }
    return result;
}

} // namespace kdtour
