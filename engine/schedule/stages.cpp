#include "engine/schedule/stages.hpp"

#include "engine/asymmetric/assignment.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/construct/exhaustive.hpp"
#include "engine/schedule/cells.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/schedule/restarts.hpp"
#include "spatial/cheapest_entries.hpp"
#include "spatial/drawing.hpp"

namespace kdtour {
namespace {

/// About that of the preset `quick`.
Order quick_tour(const OrderedInstance& ordered, const Stop& stop) {
    const Candidates lists = quadrant_candidates(ordered, ListParams::width, stop);
    Order tour = lists.width > 0 ? multilevel_tour(ordered, lists, {}, stop) : Order();
    if (tour.size() < 4 || stop.requested()) {
        return ordered.curve_tour();
    }
    descend_in_cells(tour, Moves::lin_kernighan,
                     {ordered, lists, stop, descent_rounds(ordered.space, 1)});
    return tour;
}

/// Returns the stage's tour, in its own numbering.
Order run_plan(Search& search, const OrderedInstance& ordered, const Plan& plan,
               const SearchState& start, Monitor& monitor) {
    SearchPosition position = read_position(start, ordered, plan);
    if (position.initial_tour.empty()) {
        search.method = plan.name(plan.construction->name);
    }
    Order tour = run_restarts(ordered, plan, std::move(position), monitor);
    monitor.finish(tour);
    return tour;
}

} // namespace

Search::Search(const Instance& problem, const Options& given, const Control& control)
    : instance(problem), options(given), plan(plan_for(options)), best(problem, options, control),
      start(control.initial), method(plan.name("initial")) {
    check_solvable(instance);
    check_initial_tours(start, instance);
    if (!start.tour.empty()) {
        best.take(start.tour);
    } else if (plan.construction->check_size != nullptr) {
        plan.construction->check_size(instance.space);
    }
}

const OrderedInstance& Search::ordered() {
    if (!along_curve) {
        best.phase("prepare", [&] { along_curve.emplace(searched()); });
    }
    return *along_curve; // NOLINT(bugprone-unchecked-optional-access)
}

void solve_exactly(Search& search) {
    if (search.plan.may_solve_exactly && search.instance.unsplit_size() <= max_exhaustive_size) {
        search.method = "exhaustive";
        search.best.phase(search.method, [&] {
            Order tour = shortest_of_all_tours(search.instance);
            search.best.raise_bound(tour_length(search.instance.space, tour));
            search.best.take(std::move(tour));
        });
    }
}

void level_slope(Search& search) {
    const Instance& instance = search.instance;
    if (instance.space.has_points() || !search.plan.may_simplify()) {
        return;
    }
    const Stop& stop = search.best.stop();
    search.best.phase("prepare", [&] {
        Space& space = search.eased.emplace(instance).space;
        if (const auto slope = instance.is_split ? slope_of(instance, stop) : std::nullopt) {
            space.matrix = levelled(instance, *slope).value_or(space.matrix);
            // Evolution finds the optimum of a small split instance anyway.
            if (slope->is_exact ? instance.unsplit_size() > 3
                                : slope->asymmetry <= SlopeParams::most_asymmetry &&
                                      space.size >= Params::small_size) {
                search.symmetric_part.emplace(instance, *slope);
            }
        }
    });
}

void assign_successors(Search& search) {
    const Instance& split = search.searched();
    if (!is_worth_assigning(split) || !search.plan.may_assign || search.symmetric_part) {
        return;
    }
    Incumbent& best = search.best;
    std::optional<BoundedTour> found;
    best.phase("assignment", [&] { found = assigned_tour(split, best.stop()); });
    if (found) {
        best.raise_bound(found->bound);
    }
    if (search.start.tour.empty()) {
        search.start.tour = found ? found->tour : nearest_arc_tour(Arcs(split));
        search.method = search.plan.name(found ? "assignment" : "nearest-arc");
        best.take(search.start.tour);
    }
    // With no improvement named, a given tour is only to be measured.
    if (found && tour_length(search.instance.space, found->tour) == found->bound &&
        !search.plan.improvements.empty()) {
        search.method = "assignment";
        best.take(std::move(found->tour));
    }
}

void draw_matrix(Search& search) {
    if (search.eased && search.instance.size() >= TaskParams::least_divided &&
        !search.is_symmetric()) {
        search.best.phase("prepare", [&, &space = search.eased->space] {
            const Candidates nearest =
                cheapest_entries(space.matrix, ListParams::width, {}, search.best.stop());
            if (nearest.width > 0) {
                space.points = drawing_of(space.matrix, nearest);
            }
        });
    }
}

void bound_by_ascent(Search& search) {
    if (!search.options.bound || search.is_symmetric()) {
        return;
    }
    Incumbent& best = search.best;
    const OrderedInstance& ordered = search.ordered();
    best.phase("bound", [&] {
        const Stop stop = best.stop().after_share(TimeParams::preparation_share);
        // Any good tour lets the ascent end once it has proven that one optimal.
        const Order tour = best.tour().empty() ? quick_tour(ordered, stop)
                                               : ordered.from_file_numbers(best.tour());
        best.raise_bound(held_karp_bound(ordered, tour, stop));
        if (best.stop().requested()) { // No other will be found.
            best.take(ordered.to_file_numbers(tour));
        }
    });
}

void search_merged_twins(Search& search) {
    const Instance& all = search.searched();
    const Plan& plan = search.plan;
    std::optional<MergedTwins> twins;
    if (plan.may_simplify() && !search.is_closing) {
        twins = all.space.has_points() ? MergedTwins::among_points(all, search.ordered())
                                       : MergedTwins::among_rows(all);
    }
    if (!twins) {
        return;
    }
    const Plan closing = closing_plan(plan, all.size());
    const SearchState& given = search.best.control().initial;
    if (!has_position_of(given, all.size(), closing)) {
        const Instance& merged = twins->instance();
        SearchState start{twins->merged(given.tour), {}, given.position};
        for (const Order& member : given.population) {
            start.population.push_back(twins->merged(member));
        }
        const OrderedInstance ordered(merged);
        Monitor monitor(search.best, ordered, plan, &*twins,
                        closing.has(Ending::after_generations) ? 0.5
                                                               : 1 - TimeParams::closing_share);
        if (start.tour.empty() && merged.is_split && plan.may_assign) {
            const std::optional<BoundedTour> found = assigned_tour(merged, monitor.stop());
            start.tour = found ? found->tour : nearest_arc_tour(Arcs(merged));
        }
        const Order tour = run_plan(search, ordered, plan, start, monitor);
        // A given tour may be shorter. One from a checkpoint must not change the course.
        search.start = {given.tour.empty() || !given.position.empty() ? monitor.of_all_cities(tour)
                                                                      : search.best.tour(),
                        {}};
    }
    search.is_closing = true;
}

void search_all_cities(Search& search) {
    if (search.is_symmetric() || (search.is_closing && search.best.stop().requested())) {
        return; // The last checkpoint stays that of the simpler instance.
    }
    const Plan plan = search.last_plan();
    Monitor monitor(search.best, search.ordered(), plan);
    run_plan(search, search.ordered(), plan, search.start, monitor);
}

} // namespace kdtour
