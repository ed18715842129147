#include "engine/ascent/ascent.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/params.hpp"
#include "engine/schedule/stages.hpp"

namespace kdtour {
namespace {

AscentPlan ascent_for(City size) {
    const int iterations = std::clamp(2'000'000 / size, AscentParams::least_bound_steps,
                                      AscentParams::most_bound_steps);
    // Between exact trees, clusters can drift along edges that the sparse graph lacks.
    return {iterations, 5 + (iterations - AscentParams::least_bound_steps) / 40};
}

Cost trivial_bound(const OrderedInstance& ordered) {
    const std::vector<Edge> fixed = ordered.fixed.edges();
    Cost bound = ordered.space.matrix.least() * (ordered.size() - std::ssize(fixed));
    for (const Edge edge : fixed) {
        bound += ordered.space.cost(edge.a, edge.b);
    }
    return bound;
}

} // namespace

Cost held_karp_bound(const OrderedInstance& ordered, std::span<const City> tour, const Stop& stop) {
    if (ordered.size() < 4) {
        return tour_length(ordered.space, tour);
    }
    const int width =
        ordered.space.has_points() ? ListParams::width : AscentParams::bound_matrix_width;
    const Candidates candidates = quadrant_candidates(ordered, width, stop);
    AscentPlan plan = ascent_for(ordered.size());
    plan.ceiling = tour_length(ordered.space, tour);
    // A good tour seldom passes between clusters, and a graph with so few edges there misleads.
    const Order curve = ordered.space.has_points() ? ordered.curve_tour() : Order();
    std::optional<Cost> bound =
        ascend(ordered, candidates, curve.empty() ? tour : curve, plan, stop).bound;
    if (!ordered.space.has_points() && ordered.size() < Params::small_size &&
        bound < plan.ceiling) {
        plan.bold = true;
        plan.pace = AscentParams::bold_pace;
        bound = std::max(bound, ascend(ordered, candidates, tour, plan, stop).bound);
    }
    return bound ? *bound : trivial_bound(ordered);
}

} // namespace kdtour
