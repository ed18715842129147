#include "engine/schedule/cells.hpp"

#include "base/parallel.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/params.hpp"
#include "engine/tour/array_tour.hpp"
#include "engine/tour/cycles.hpp"
#include "engine/tour/exchange.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour {
namespace {

/// `unsettled` marks the cities to start from, and comes back marking those that could not see all
/// their candidates, or that have an edge longer than any of those.
Order descend_in(const Subproblem& subproblem, std::vector<std::uint8_t>& unsettled, Moves moves,
                 int width, const Stop& stop) {
    const auto active = collect<City>(subproblem.size(), [&](City city, std::vector<City>& list) {
        if (unsettled[subproblem.global(city)] != 0) {
            list.push_back(city);
        }
    });
    Order tour = subproblem.tour();
    descend(subproblem, tour, moves, active, stop);
    const TourNeighbours neighbours = neighbours_in(tour);
    for_each_index(subproblem.size(), [&](City city) {
        const auto arcs = subproblem.arcs(city);
        std::uint8_t& mark = unsettled[subproblem.global(city)];
        bool stays = mark != 0 && std::ssize(arcs) < width;
        for (const City other : {neighbours[city].low, neighbours[city].high}) {
            stays |= subproblem.fixed().contains(city, other)
                         ? mark != 0
                         : !arcs.empty() && subproblem.cost(city, other) > arcs.back().cost;
        }
        mark = stays ? 1 : 0;
    });
    return tour;
}

/// Returns nothing if the subtours cannot be joined.
Order descend_round(const Order& tour, const Cells& cells, std::vector<std::uint8_t>& unsettled,
                    Moves moves, const DescentContext& run, double& work_seconds) {
    const ArrayTour whole(tour);
    const std::vector<City> place = positions_of(cells.cities);
    TourNeighbours neighbours = neighbours_in(tour);
    std::vector<double> seconds(cells.count());
    parallel_each(cells.count(), [&](std::size_t cell) {
        if (run.stop.requested()) {
            return;
        }
        const Clock::time_point start = Clock::now();
        const Selection selection{cells.cities, place, cells.starts[cell], cells.starts[cell + 1]};
        const Subproblem subproblem = subproblem_of(whole, selection, run.instance, run.candidates);
        const Order improved =
            descend_in(subproblem, unsettled, moves, run.candidates.width, run.stop);
        for (const Exchange& piece :
             differences(run.instance.space, selection.cities(), subproblem.tour(), improved)) {
            exchange_edges(neighbours, piece.removed, piece.added);
        }
        seconds[cell] = seconds_since(start);
    });
    work_seconds += std::reduce(seconds.begin(), seconds.end());
    std::vector<Edge> joins;
    Order joined = join_subtours(std::move(neighbours), run.instance, run.candidates, joins);
    for (const auto [a, b] : joins) {
        unsettled[a] = unsettled[b] = 1;
    }
    return joined;
}

int fewest_cells(City size) {
    return (size - 1) / TaskParams::widest_cell + 1;
}

} // namespace

std::vector<int> descent_rounds(const Space& space, std::size_t wider) {
    if (!space.has_places() || space.size < TaskParams::least_divided) {
        return {1};
    }
    const int wanted =
        std::max(space.size / TaskParams::cached_cell,
                 std::min(TaskParams::assumed_threads, space.size / TaskParams::least_cell));
    const int fewest = fewest_cells(space.size);
    // An even number keeps two threads busy.
    std::vector counts(2, (wanted + 1) / 2 * 2);
    while (counts.back() > fewest && counts.size() - 2 < wider) {
        const int next = counts.back() / DescentParams::cell_growth;
        counts.push_back(next < 2 * fewest || next < 4 ? fewest : (next + 1) / 2 * 2);
    }
    return counts;
}

std::vector<int> wide_rounds(City size, int threads) {
    threads = std::min(threads, size / TaskParams::least_cell);
    const int fewest = fewest_cells(size);
    std::vector<int> counts{std::max(threads, fewest)};
    if (threads > 1) { // An even number would again cut through a dense middle.
        counts.push_back(std::max(3, fewest));
    }
    return counts;
}

double descend_in_cells(Order& tour, Moves moves, const DescentContext& run) {
    const Space& space = run.instance.space;
    const std::vector<int>& counts = run.rounds;
    std::vector<std::uint8_t> unsettled(tour.size(), 1);
    if (!run.trusted.empty()) {
        const TourNeighbours own = neighbours_in(tour);
        for_each_index(space.size, [&](City city) {
            unsettled[city] = own[city] == run.trusted[city] ? 0 : 1;
        });
    }
    double work_seconds = 0;
    Cost length = tour_length(space, tour);
    for (std::size_t round = 0; round < counts.size() && !run.stop.requested(); ++round) {
        Order improved;
        if (counts[round] == 1) {
            const Clock::time_point start = Clock::now();
            improved = descend_in(Subproblem::whole(run.instance, run.candidates, tour), unsettled,
                                  moves, run.candidates.width, run.stop);
            work_seconds += seconds_since(start);
        } else {
            const Cells cells =
                split_into_cells(space, counts[round], 0.23 * static_cast<double>(round));
            if (run.stop.requested()) {
                break;
            }
            improved = descend_round(tour, cells, unsettled, moves, run, work_seconds);
        }
        const Cost new_length = improved.empty() ? infinite_cost : tour_length(space, improved);
        if (new_length <= length) {
            tour = std::move(improved);
            length = new_length;
        } else {
            std::ranges::fill(unsettled, 1);
        }
        if (run.monitor != nullptr) {
            run.monitor->offer(tour, length);
        }
    }
    return work_seconds;
}

Order multilevel_tour(const OrderedInstance& instance, const Candidates& candidates, Noise noise,
                      const Stop& stop, double* work_seconds) {
    const auto mend = [&](Order& tour, const OrderedInstance& coarse, const Candidates& lists) {
        const double seconds = descend_in_cells(
            tour, Moves::lin_kernighan, {coarse, lists, stop, descent_rounds(coarse.space, 0)});
        if (work_seconds != nullptr) {
            *work_seconds += seconds;
        }
    };
    return fast_greedy(instance, candidates, noise, stop, mend);
}

Order construct_multilevel(const RestartContext& run) {
    return multilevel_tour(run.instance, run.candidates, noise_of(run), run.stop,
                           &run.warm_start.descent_seconds);
}

namespace {

void descend_run(Order& tour, Moves moves, const RestartContext& run) {
    // In three dimensions far more edges cross a border. Narrow lists leave those to evolution.
    const bool needs_all = !run.warm_start.is_mended || !run.instance.space.has_points() ||
                           (run.instance.space.is_3d() && !run.candidates.is_narrow);
    run.warm_start.descent_seconds += descend_in_cells(
        tour, moves,
        {run.instance, run.candidates, run.stop,
         descent_rounds(run.instance.space, needs_all ? all_rounds : 1), &run.monitor});
}

} // namespace

void improve_by_or_opt(Order& tour, const RestartContext& run) {
    descend_run(tour, Moves::or_opt, run);
}

void improve_by_lin_kernighan(Order& tour, const RestartContext& run) {
    descend_run(tour, Moves::lin_kernighan, run);
}

} // namespace kdtour
