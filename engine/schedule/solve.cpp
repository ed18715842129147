#include "engine/solve.hpp"

#include "engine/asymmetric/assignment.hpp"
#include "engine/schedule/stages.hpp"

namespace kdtour {

Result solve(const Instance& instance, const Options& options, const Control& control) {
    Search search(instance, options, control);
    for (const auto stage :
         {solve_exactly, level_slope, assign_successors, draw_matrix, bound_by_ascent,
          search_symmetric_part, search_merged_twins, search_all_cities}) {
        if (!search.best.is_proven() && !(options.prove && control.initial.is_proof())) {
            stage(search);
        }
    }
    if (options.prove) {
        control.prover(instance, options, search.best);
    }
    Result result =
        std::move(search.best).result(options.prove ? std::nullopt : search.plan.usual_ending());
    result.method = std::move(search.method);
    return result;
}

Cost lower_bound(const Instance& instance, const Stop& stop) {
    Options options;
    if (stop.has_deadline()) {
        options.time_limit = std::max(0.0, stop.seconds_left());
    }
    Control control;
    control.cancelled = stop.cancelled;
    Search search(instance, options, control);
    level_slope(search);
    if (search.symmetric_part && search.symmetric_part->is_exact()) {
        const SymmetricPart& part = *search.symmetric_part;
        return part.directed_bound(lower_bound(part.instance(), stop));
    }
    const std::optional<BoundedTour> assigned =
        is_worth_assigning(instance) ? assigned_tour(search.searched(), stop) : std::nullopt;
    draw_matrix(search);
    const OrderedInstance& ordered = search.ordered();
    return std::max(held_karp_bound(ordered, ordered.connecting_tour(), stop),
                    assigned ? assigned->bound : -infinite_cost);
}

} // namespace kdtour
