#include "engine/schedule/cells.hpp"

#include "base/random.hpp"
#include "engine/improve/descent.hpp"
#include "engine/params.hpp"
#include "engine/tour/exchange.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// From city 0, so that nothing depends on how the tour was laid out.
Order order_from_zero(const TwoLevelTour& tour) {
    Order order = tour.order();
    std::rotate(order.begin(), std::ranges::find(order, 0), order.end());
    return order;
}

Cells cut_into_cells(const Space& space, const TwoLevelTour& tour, bool wide, Random& random) {
    // An even number of cells keeps two threads busy.
    const City size = wide ? TaskParams::widest_cell / 2 : TaskParams::least_cell;
    const int count = space.size < size * 3 / 2 ? 1 : (space.size + 2 * size - 1) / (2 * size) * 2;
    if (space.has_places()) {
        return split_into_cells(space, count, random.unit());
    }
    const Order order = order_from_zero(tour);
    Cells cells{{order.begin(), order.end()}, {}};
    std::rotate(cells.cities.begin(), cells.cities.begin() + random.below(space.size),
                cells.cities.end());
    for (std::int64_t cell = 0; cell <= count; ++cell) {
        cells.starts.push_back(static_cast<City>(cell * space.size / count));
    }
    return cells;
}

/// What one task found, in pieces that share no city.
using Change = std::vector<Exchange>;

/// Kicks of a wide cell are slow, so several tasks each kick a copy of its tour.
std::vector<Change> kick_cell(const TwoLevelTour& tour, const Selection& selection, Kicks kicks,
                              const RestartContext& run) {
    const Subproblem cell = subproblem_of(tour, selection, run.instance, run.candidates);
    const std::int64_t copies =
        kicks.rivals == 0 ? 1 : kicks.count / KickParams::wide_kicks_per_task + 1;
    std::vector<Change> changes(copies);
    parallel_each(changes.size(), [&](std::size_t copy) {
        Order kicked = cell.tour();
        const std::int64_t count = (kicks.count + static_cast<std::int64_t>(copy)) / copies;
        kick(cell, kicked, {count, derive_seed(kicks.seed, {copy}), kicks.rivals}, run.stop);
        changes[copy] = differences(run.instance.space, selection.cities(), cell.tour(), kicked);
    });
    return changes;
}

Cost commit(TwoLevelTour& tour, Change& pieces) {
    const std::size_t count = pieces.size();
    const Exchange all = keep_fitting(tour, pieces);
    return (pieces.size() == count || all.gain >= 0) && try_exchange(tour, all)
               ? all.gain
               : make_gainful_exchanges(tour, pieces);
}

void kick_round(TwoLevelTour& tour, Cost& length, std::int64_t kicks, std::uint64_t round,
                const RestartContext& run) {
    const City size = run.instance.size();
    const bool wide = round % 2 == 0;
    Random random(derive_seed(run.seed, {round}));
    const Cells cells = cut_into_cells(run.instance.space, tour, wide, random);
    const std::vector<City> place = positions_of(cells.cities);
    const std::uint64_t seed = random.next();
    const std::size_t waves =
        1 + (cells.count() - 1) / (2 * std::max(TaskParams::assumed_threads, run.threads()));
    for (std::size_t wave = 0; wave < waves && !run.stop.requested(); ++wave) {
        const std::size_t first = cells.count() * wave / waves;
        std::vector<std::vector<Change>> changes(cells.count() * (wave + 1) / waves - first);
        parallel_each(changes.size(), [&](std::size_t i) {
            const Selection cell{cells.cities, place, cells.starts[first + i],
                                 cells.starts[first + i + 1]};
            const std::int64_t own = kicks * cell.end / size - kicks * cell.begin / size;
            if (own > 0 && !run.stop.requested()) {
                changes[i] = kick_cell(
                    tour, cell,
                    {own, derive_seed(seed, {first + i}), wide ? KickParams::long_edge_sample : 0},
                    run);
            }
        });
        for (std::vector<Change>& of_cell : changes) {
            for (Change& change : of_cell) {
                length -= commit(tour, change);
            }
        }
        run.monitor.report(length);
    }
}

} // namespace

void kick_in_cells(Order& tour, std::int64_t count, const RestartContext& run) {
    if (run.stop.requested()) {
        return;
    }
    std::int64_t round = 0;
    MethodProgress& saved = run.warm_start.progress;
    if (saved.stage == MethodProgress::Stage::kicking && saved.numbers.size() == 2) {
        round = saved.numbers[0];
        count = saved.numbers[1];
        saved = {};
    }
    Cost length = tour_length(run.instance.space, tour);
    TwoLevelTour whole(std::move(tour));
    const auto most = static_cast<std::int64_t>(KickParams::round_kicks *
                                                std::max(whole.size(), TaskParams::least_cell));
    while (count > 0 && !run.stop.requested()) {
        const std::int64_t kicks =
            std::min(count, round % 2 == 0 ? most / KickParams::long_edge_sample : most);
        kick_round(whole, length, kicks, round++, run);
        count -= kicks;
        if (run.monitor.takes_checkpoints() && !run.stop.requested()) {
            const Order order = order_from_zero(whole);
            run.monitor.keep_tour(order, length);
            run.save(order, run.warm_start.population,
                     {MethodProgress::Stage::kicking, {round, count}});
        }
    }
    tour = order_from_zero(whole);
    run.monitor.offer(tour, length);
}

void improve_by_kicks(Order& tour, const RestartContext& run) {
    run.phase("kicks", [&] { kick_in_cells(tour, run.params.kicks.count, run); });
}

} // namespace kdtour
