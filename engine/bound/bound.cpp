#include "engine/bound/bound.hpp"

#include "engine/ascent/ascent.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/tuning.hpp"

namespace kdtour {
namespace {

/// Small instances can afford the many iterations that close the last hundredths of a percent.
AscentPlan plan_for(City size) {
    const int iterations = std::clamp(2'000'000 / size, 250, 3000);
    return {iterations, 4 + iterations / 200};
}

Cost trivial_bound(const OrderedInstance& ordered) {
    const std::vector<Edge> fixed = ordered.fixed.edges();
    Cost cheapest = 0;
    for (const Cost entry : ordered.space.matrix) {
        cheapest = std::min(cheapest, entry);
    }
    Cost bound = cheapest * (ordered.size() - std::ssize(fixed));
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
        ordered.space.has_points() ? tuned::bound_graph_width : tuned::bound_matrix_width;
    const Candidates candidates = quadrant_candidates(ordered, width, stop);
    AscentPlan plan = plan_for(ordered.size());
    plan.ceiling = tour_length(ordered.space, tour);
    // A good tour seldom passes between clusters, and a graph with so few edges there misleads.
    const Order curve = ordered.space.has_points() ? ordered.curve_tour() : Order();
    std::optional<Cost> bound =
        ascend(ordered, candidates, curve.empty() ? tour : curve, plan, stop).bound;
    if (!ordered.space.has_points() && ordered.size() <= tuned::largest_bold_ascent &&
        bound < plan.ceiling) {
        plan.bold = true;
        plan.pace = tuned::bold_ascent_pace;
        bound = std::max(bound, ascend(ordered, candidates, tour, plan, stop).bound);
    }
    return bound ? *bound : trivial_bound(ordered);
}

Cost held_karp_bound(const Instance& instance, std::optional<double> time_limit,
                     const std::atomic<bool>* cancelled) {
    const Stop stop{time_limit ? after(Clock::now(), *time_limit) : Clock::time_point::max(),
                    cancelled};
    check_solvable(instance);
    const OrderedInstance ordered(instance);
    return held_karp_bound(ordered, ordered.curve_tour(), stop);
}

} // namespace kdtour
