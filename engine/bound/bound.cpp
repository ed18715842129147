#include "engine/bound/bound.hpp"

#include "engine/bound/ascent.hpp"

#include <stdexcept>

namespace kdtour {
namespace {

/// Wider lists slow every iteration, and the exact trees add what narrow ones lack.
constexpr int graph_width = 8;

/// Small instances can afford the many iterations that close the last hundredths of a percent.
AscentPlan plan_for(City size) {
    const int iterations = std::clamp(2'000'000 / size, 250, 3000);
    return {iterations, 4 + iterations / 200};
}

Cost trivial_bound(const Problem& problem) {
    const std::vector<Edge> fixed = problem.fixed.edges();
    Cost cheapest = 0;
    for (const Cost entry : problem.space.matrix) {
        cheapest = std::min(cheapest, entry);
    }
    Cost bound = cheapest * (problem.size() - std::ssize(fixed));
    for (const Edge edge : fixed) {
        bound += problem.space.cost(edge.a, edge.b);
    }
    return bound;
}

} // namespace

Cost held_karp_bound(const Problem& problem, std::span<const City> tour, const Stop& stop) {
    if (problem.size() < 4) {
        return tour_length(problem.space, tour);
    }
    const Candidates candidates = quadrant_candidates(problem, graph_width, stop);
    const Ascent ascent = ascend(problem, candidates, tour, plan_for(problem.size()), stop);
    return ascent.bound ? *ascent.bound : trivial_bound(problem);
}

Cost held_karp_bound(const Instance& instance, std::optional<double> time_limit,
                     const std::atomic<bool>* cancelled) {
    const Stop stop{time_limit ? after(Clock::now(), *time_limit) : Clock::time_point::max(),
                    cancelled};
    if (const auto fault = fixed_edge_fault(instance.size(), instance.fixed_edges)) {
        throw std::invalid_argument(*fault);
    }
    if (!(instance.space.cost_ceiling() * instance.size() <= max_tour_cost)) {
        throw std::invalid_argument("the costs are too large to add up in 64 bits");
    }
    const Problem problem(instance);
    return held_karp_bound(problem, problem.curve_tour(), stop);
}

} // namespace kdtour
