// From a user's problem to the search of its instance, and back.

#include "engine/model/route.hpp"
#include "engine/params.hpp"
#include "engine/solve.hpp"

#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

std::string forbidden_text(const Reduction& reduction) {
    return reduction.forbidden_connections == 1
               ? "the forbidden connection"
               : "the " + std::to_string(reduction.forbidden_connections) +
                     " forbidden connections";
}

/// `is_proven` says that every tour costs more than an allowed one can.
void refuse_if(bool is_proven, const Reduction& reduction) {
    if (is_proven) {
        throw NoRouteFound("no tour avoids " + forbidden_text(reduction));
    }
}

bool rules_out_routes(Cost bound, const Reduction& reduction) {
    return reduction.forbidden_connections > 0 && bound > reduction.longest_allowed_tour;
}

/// One search. `given` is the user's own reduction, and measures the route.
Answer search_once(const Reduction& reduction, const Reduction& given, Options options,
                   const Control& control) {
    if (options.time_limit && reduction.cost_cap != forbidden) { // Another search may follow.
        *options.time_limit -=
            TimeParams::closing_share * (*options.time_limit - seconds_since(control.start));
    }
    options.longest_useful = reduction.longest_allowed_tour;
    Result result = solve(reduction.instance, options, control);
    Answer answer;
    answer.route = route_of(reduction, result.tour);
    if (forbidden_leg(reduction, answer.route)) {
        refuse_if(result.optimal || rules_out_routes(result.lower_bound.value_or(0), reduction),
                  reduction);
        const char* reason = result.cancelled
                                 ? " before the search was stopped"
                                 : "; there may be none, or a longer search may find one";
        throw NoRouteFound("found no tour that avoids " + forbidden_text(reduction) + reason,
                           result.cancelled);
    }
    if (const auto fault = route_fault(given, answer.route, [](City city) { return city + 1; })) {
        throw std::logic_error("the search returned a broken tour: " + *fault);
    }
    answer.length = route_length(given, answer.route);
    if (result.lower_bound) {
        const Length bound = lower_bound_of(reduction, *result.lower_bound);
        answer.lower_bound = std::min(answer.length, given.real_valued ? bound : std::floor(bound));
    }
    static_cast<SearchLog&>(answer) = std::move(result);
    return answer;
}

/// Searches again under ever higher caps, while the route has a capped cost. The caller's callbacks
/// speak of the first costs, and so hear no more. The method keeps its first name.
void raise_caps(Answer& answer, const Reduction& given, Options options, const Control& first) {
    Control control = first;
    control.on_improvement = nullptr;
    control.on_checkpoint = nullptr;
    control.initial.position.clear();
    options.target.reset();
    std::optional<Reduction> raised;
    while (has_capped_leg(raised ? *raised : given, answer.route)) {
        if (answer.cancelled ||
            seconds_since(first.start) >= options.time_limit.value_or(forbidden)) {
            answer.optimal = false;
            answer.ended_by = answer.cancelled ? EndedBy::signal : EndedBy::time;
            answer.warnings.emplace_back("precision is short: the search took the tour's costliest "
                                         "connections as equal, so a shorter tour may exist");
            return;
        }
        raised = with_higher_cap(raised ? *raised : given);
        if (has_kicks_or_evolution(options)) {
            control.initial = {tour_of(given, answer.route), {}};
        }
        const std::string method = answer.method;
        answer = search_once(*raised, given, options, control);
        answer.method = method;
    }
}

} // namespace

Answer solve(const Reduction& reduction, const Options& options, const Control& control) {
    if (reduction.cost_cap == forbidden) {
        return search_once(reduction, reduction, options, control);
    }
    // A tour with a capped cost is longer than the search takes it to be.
    Control truthful = control;
    truthful.on_improvement = [&](const Progress& best) {
        if (control.on_improvement &&
            static_cast<double>(best.length) < reduction.cost_cap * reduction.scale / 2) {
            control.on_improvement(best);
        }
    };
    Answer answer = search_once(reduction, reduction, options, truthful);
    raise_caps(answer, reduction, options, control);
    return answer;
}

Length lower_bound(const Reduction& reduction, const Stop& stop) {
    return route_bound(reduction, lower_bound(reduction.instance, stop));
}

Length route_bound(const Reduction& reduction, Cost bound) {
    refuse_if(rules_out_routes(bound, reduction), reduction);
    return lower_bound_of(reduction, bound);
}

} // namespace kdtour
