#include "engine/improve/descent.hpp"

#include "engine/improve/lin_kernighan.hpp"
#include "engine/improve/or_opt.hpp"
#include "engine/params.hpp"
#include "engine/tour/tour.hpp"

#include <cassert>

namespace kdtour {
namespace {

/// For a member, which is one of many, and under penalties, where it finds a shorter tour than the
/// full effort does without.
Effort light_effort(const Subproblem& subproblem) {
    Effort effort = repair_effort(subproblem);
    if (!subproblem.is_narrow()) {
        effort.closes_all = subproblem.size() < Params::small_size;
        effort.depth = effort.closes_all ? DescentParams::small_depth : DescentParams::light_depth;
        effort.three_opt_levels = subproblem.is_penalised() ? 1 : effort.three_opt_levels;
    }
    return effort;
}

/// For the one descent of a tour that may be the result.
Effort full_effort() {
    return {DescentParams::depth, 2, {DescentParams::full_breadth, DescentParams::breadth, 2}};
}

template <class Tour>
Cost drain(PricedTour<Tour>& priced, ActiveQueue& queue, Moves moves,
           std::span<const NeighbourPair> trusted, const Stop& stop) {
    LinKernighan lin_kernighan(priced, queue);
    OrOpt or_opt(priced, queue);
    const double long_edge = DescentParams::long_edge_factor * priced.mean_free_cost();
    const Subproblem& subproblem = priced.subproblem();
    const bool is_light = !trusted.empty() || subproblem.is_penalised();
    const Effort effort = is_light ? light_effort(subproblem) : full_effort();
    Effort thorough = effort;
    thorough.depth = 2 * (is_light ? DescentParams::light_depth : DescentParams::depth);
    const auto cut = [&](City city, City neighbour) {
        if (!trusted.empty() && trusted[city].has(neighbour)) {
            return false;
        }
        const Cost cost = priced.cut_gain(city, neighbour) - subproblem.penalty(city, neighbour);
        return lin_kernighan.improve(city, neighbour,
                                     static_cast<double>(cost) > long_edge ? thorough : effort);
    };
    Cost gain = 0;
    for (unsigned turn = 0; !queue.empty() && (turn % 64 != 0 || !stop.requested()); ++turn) {
        const City city = queue.pop();
        if (moves == Moves::or_opt
                ? or_opt.improve(city)
                : cut(city, priced.tour().next(city)) || cut(city, priced.tour().prev(city))) {
            gain += priced.gain();
            priced.keep();
        }
    }
    return gain;
}

} // namespace

Cost descend(const Subproblem& subproblem, Order& tour, Moves moves, std::span<const City> active,
             const Stop& stop, std::span<const NeighbourPair> trusted) {
    if (stop.requested()) {
        return 0;
    }
    ActiveQueue queue(subproblem.size());
    for (const City city : active) {
        queue.push(city);
    }
#ifndef NDEBUG
    const Cost length_before = subproblem.length(tour);
#endif
    Cost gain = 0;
    // A descent flips only when it wins, so the array serves it long. On narrow lists it wins
    // often.
    with_tour(
        tour,
        [&](auto& laid_out) {
            PricedTour priced(subproblem, laid_out);
            gain = drain(priced, queue, moves, trusted, stop);
        },
        subproblem.is_narrow() ? two_level_crossover : TaskParams::widest_cell);
    assert(subproblem.length(tour) == length_before - gain);
    return gain;
}

TourNeighbours trusted_edges(const Subproblem& subproblem, const Order& tour) {
    const double long_edge = DescentParams::long_edge_factor *
                             static_cast<double>(subproblem.length(tour)) / subproblem.size();
    TourNeighbours trusted = neighbours_in(tour);
    for (City city = 0; city < subproblem.size(); ++city) {
        for (const City other : {trusted[city].low, trusted[city].high}) {
            if (static_cast<double>(subproblem.cost(city, other) -
                                    subproblem.penalty(city, other)) > long_edge) {
                trusted[city].replace(other, no_city);
            }
        }
    }
    return trusted;
}

Cost descend_doubting(const Subproblem& subproblem, Order& tour, const TourNeighbours& trusted,
                      const Stop& stop) {
    const TourNeighbours own = neighbours_in(tour);
    std::vector<City> active;
    for (City city = 0; city < subproblem.size(); ++city) {
        if (own[city] != trusted[city]) {
            active.push_back(city);
        }
    }
    return descend(subproblem, tour, Moves::lin_kernighan, active, stop, trusted);
}

} // namespace kdtour
