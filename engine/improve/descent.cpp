#include "engine/improve/descent.hpp"

#include "engine/improve/lin_kernighan.hpp"
#include "engine/improve/or_opt.hpp"
#include "engine/tour/tour.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour {
namespace {

/// Density order holds within runs of this many cities, which lie near each other in memory.
constexpr int density_run = 512;

/// Most edges get a plain search. Those several times longer than the tour's mean are few and
/// hide most of the gain on clustered and drilling instances, so they get a thorough one.
constexpr int plain_depth = 25;
constexpr int plain_three_opt_levels = 1;
constexpr int thorough_depth = 50;
constexpr int thorough_three_opt_levels = 3;
constexpr double long_edge_factor = 5;

void sort_by_density(const Part& part, std::vector<City>& cities) {
    std::vector<std::pair<Cost, City>> run;
    for (auto begin = cities.begin(); begin != cities.end(); begin += std::ssize(run)) {
        run.resize(std::min<std::ptrdiff_t>(density_run, cities.end() - begin));
        std::transform(begin, begin + std::ssize(run), run.begin(), [&](City city) {
            const auto arcs = part.arcs(city);
            return std::pair(arcs.empty() ? 0 : arcs[arcs.size() / 2].cost, city);
        });
        std::ranges::sort(run);
        std::ranges::transform(run, begin, &std::pair<Cost, City>::second);
    }
}

template <class Tour>
Cost drain(PricedTour<Tour>& priced, ActiveQueue& queue, Moves moves, const Stop& stop) {
    LinKernighan lin_kernighan(priced, queue);
    OrOpt or_opt(priced, queue);
    const double long_edge = long_edge_factor * priced.mean_free_cost();
    const auto cut = [&](City city, City neighbour) {
        const bool is_long = static_cast<double>(priced.cut_gain(city, neighbour)) > long_edge;
        return lin_kernighan.improve(city, neighbour,
                                     is_long ? Effort{thorough_depth, thorough_three_opt_levels}
                                             : Effort{plain_depth, plain_three_opt_levels});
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

Cost descend(const Part& part, Order& tour, Moves moves, std::vector<City> active,
             const Stop& stop) {
    if (stop.requested()) {
        return 0;
    }
    sort_by_density(part, active);
    ActiveQueue queue(part.size());
    for (const City city : active) {
        queue.push(city);
    }
    Cost gain = 0;
    with_tour(tour, [&](auto& laid_out) {
        PricedTour priced(part, laid_out);
        gain = drain(priced, queue, moves, stop);
    });
    return gain;
}

Cost descend(const Part& part, Order& tour, Moves moves, const Stop& stop) {
    std::vector<City> all(part.size());
    std::iota(all.begin(), all.end(), 0);
    return descend(part, tour, moves, std::move(all), stop);
}

} // namespace kdtour
