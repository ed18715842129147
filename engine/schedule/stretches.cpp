#include "engine/schedule/stretches.hpp"

#include "spatial/parallel.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour {
namespace {

constexpr City short_stretch = 8000;
constexpr City long_stretch = 131072; ///< bounds the memory of each thread

/// `unsettled` marks the cities to start from, and comes back marking those that could not see
/// all their candidates.
Cost descend_round(Order& tour, City longest, std::vector<std::uint8_t>& unsettled, Moves moves,
                   const Candidates& candidates, const Run& run) {
    const std::int64_t size = std::ssize(tour);
    const std::int64_t least = (size + longest - 1) / longest;
    const std::int64_t count = least == 1 ? 1 : least + least % 2;
    const std::vector<City> place = positions_of(tour);
    std::atomic<Cost> gain = 0;
    parallel_each(count, [&](std::size_t index) {
        if (run.stop.requested()) {
            return;
        }
        const auto stretch = static_cast<std::int64_t>(index);
        const Selection selection{tour, place, static_cast<City>(stretch * size / count),
                                  static_cast<City>((stretch + 1) * size / count)};
        Order local(selection.size());
        std::iota(local.begin(), local.end(), 0);
        const City last = local.back();
        const Part part(run.problem, candidates, selection, local,
                        [&](City i) { return i != last || count == 1; });
        std::vector<City> active;
        for (const City city : local) {
            std::uint8_t& mark = unsettled[part.global(city)];
            if (mark != 0) {
                active.push_back(city);
                mark = std::ssize(part.arcs(city)) < candidates.width || city == 0 || city == last
                           ? 1
                           : 0;
            }
        }
        gain += descend(part, local, moves, std::move(active), run.stop);
        std::rotate(local.begin(), std::ranges::find(local, 0), local.end());
        if (local[1] == last) {
            std::reverse(local.begin() + 1, local.end());
        }
        std::ranges::transform(local, tour.begin() + selection.begin,
                               [&](City city) { return part.global(city); });
    });
    return gain;
}

} // namespace

void descend_in_stretches(Order& tour, Moves moves, const Candidates& candidates, const Run& run) {
    std::vector<City> rounds{short_stretch};
    if (std::ssize(tour) > short_stretch) {
        rounds.resize(std::ssize(tour) > long_stretch ? 3 : 2, long_stretch);
    }
    std::vector<std::uint8_t> unsettled(tour.size(), 1);
    Cost length = tour_length(run.problem.space, tour);
    for (const City longest : rounds) {
        if (run.stop.requested()) {
            return;
        }
        length -= descend_round(tour, longest, unsettled, moves, candidates, run);
        run.monitor.offer(tour, length);
        std::rotate(tour.begin(),
                    tour.begin() + std::min<std::ptrdiff_t>(longest, std::ssize(tour)) * 3 / 8,
                    tour.end());
    }
}

} // namespace kdtour
