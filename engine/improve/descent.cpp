#include "engine/improve/descent.hpp"

#include "engine/improve/efforts.hpp"
#include "engine/improve/or_opt.hpp"
#include "engine/tour/tour.hpp"
#include "engine/tuning.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {
namespace {

void sort_by_density(const Subproblem& subproblem, std::vector<City>& cities) {
    std::vector<std::pair<Cost, City>> run;
    for (auto begin = cities.begin(); begin != cities.end(); begin += std::ssize(run)) {
        run.resize(std::min<std::ptrdiff_t>(tuned::density_run, cities.end() - begin));
        std::transform(begin, begin + std::ssize(run), run.begin(), [&](City city) {
            const auto arcs = subproblem.arcs(city);
            return std::pair(arcs.empty() ? 0 : arcs[arcs.size() / 2].cost, city);
        });
        std::ranges::sort(run);
        std::ranges::transform(run, begin, &std::pair<Cost, City>::second);
    }
}

template <class Tour>
Cost drain(PricedTour<Tour>& priced, ActiveQueue& queue, Moves moves,
           std::span<const NeighbourPair> trusted, const Stop& stop) {
    LinKernighan lin_kernighan(priced, queue);
    OrOpt or_opt(priced, queue);
    const double long_edge = tuned::long_edge_factor * priced.mean_free_cost();
    const Subproblem& subproblem = priced.subproblem();
    // Under penalties, a member's effort finds a shorter tour than the usual one does without.
    const bool is_light = !trusted.empty() || subproblem.is_penalised();
    const Effort effort = is_light ? member_effort(subproblem) : usual_effort();
    Effort thorough = effort;
    thorough.depth =
        is_light ? std::max(effort.depth, tuned::member_long_edge_depth) : tuned::long_edge_depth;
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

Cost descend_from(const Subproblem& subproblem, Order& tour, Moves moves, std::vector<City> active,
                  std::span<const NeighbourPair> trusted, const Stop& stop) {
    if (stop.requested()) {
        return 0;
    }
    sort_by_density(subproblem, active);
    ActiveQueue queue(subproblem.size());
    for (const City city : active) {
        queue.push(city);
    }
#ifndef NDEBUG
    const Cost length_before = subproblem.length(tour);
#endif
    Cost gain = 0;
    with_tour(
        tour,
        [&](auto& laid_out) {
            PricedTour priced(subproblem, laid_out);
            gain = drain(priced, queue, moves, trusted, stop);
        },
        subproblem.is_narrow() ? tuned::narrow_array_limit : tuned::array_descent_limit);
    assert(subproblem.length(tour) == length_before - gain);
    return gain;
}

} // namespace

Cost descend(const Subproblem& subproblem, Order& tour, Moves moves, std::vector<City> active,
             const Stop& stop) {
    return descend_from(subproblem, tour, moves, std::move(active), {}, stop);
}

TourNeighbours trusted_edges(const Subproblem& subproblem, const Order& tour) {
    const double long_edge =
        tuned::long_edge_factor * static_cast<double>(subproblem.length(tour)) / subproblem.size();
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
    return descend_from(subproblem, tour, Moves::lin_kernighan, std::move(active), trusted, stop);
}

} // namespace kdtour
