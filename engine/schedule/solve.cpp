#include "engine/solve.hpp"

#include "engine/asymmetric/assignment.hpp"
#include "engine/schedule/stages.hpp"

namespace kdtour {

Result solve(const Instance& instance, const Options& options, const Control& control) {
    Search search(instance, options, control);
    for (const auto stage : {solve_exactly, assign_successors, bound_by_ascent, search_merged_twins,
                             search_all_cities}) {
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
    check_solvable(instance);
    const std::optional<BoundedTour> assigned =
        instance.is_split ? assigned_tour(instance, stop) : std::nullopt;
    const OrderedInstance ordered(instance);
    return std::max(held_karp_bound(ordered, ordered.curve_tour(), stop),
                    assigned ? assigned->bound : -infinite_cost);
}

} // namespace kdtour
