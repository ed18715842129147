#include "engine/improve/descent.hpp"

#include "engine/improve/efforts.hpp"
#include "engine/improve/or_opt.hpp"
#include "engine/params.hpp"
#include "engine/tour/tour.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {
namespace {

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

Cost descend_from(const Subproblem& subproblem, Order& tour, Moves moves,
                  std::span<const City> active, std::span<const NeighbourPair> trusted,
                  const Stop& stop) {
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

} // namespace

Cost descend(const Subproblem& subproblem, Order& tour, Moves moves, std::span<const City> active,
             const Stop& stop) {
    return descend_from(subproblem, tour, moves, active, {}, stop);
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
    return descend_from(subproblem, tour, Moves::lin_kernighan, active, trusted, stop);
}

} // namespace kdtour
