#include "engine/schedule/regions.hpp"

#include "base/random.hpp"
#include "engine/candidates/lists.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/incumbent.hpp"
#include "engine/schedule/cells.hpp"
#include "engine/schedule/populations.hpp"
#include "engine/tour/cycles.hpp"
#include "engine/tour/exchange.hpp"
#include "engine/tour/junctions.hpp"
#include "spatial/cells.hpp"

#include <cmath>
#include <shared_mutex>

namespace kdtour {
namespace {

struct Region {
    std::vector<City> cities; ///< by their numbers in the whole instance
    OrderedInstance instance;
    Order tour; ///< as the whole tour passes through it
};

/// The whole tour, which regions read and change while others are being searched.
class SharedTour {
public:
    SharedTour(Order tour, std::size_t junctions, const RestartContext& run)
        : run_(run), first_length_(tour_length(run.instance.space, tour)), length_(first_length_),
          tour_(std::move(tour)) {
        if (junctions > 0) {
            junctions_ = cheapest_junctions(run.instance, run.candidates, tour_, junctions);
        }
    }

    /// The cell, and the junctions of the paths outside it.
    [[nodiscard]] Region region(std::span<const City> cell) {
        const std::shared_lock lock(mutex_);
        std::vector<City> cities(cell.begin(), cell.end());
        std::vector<Junction> own;
        for (const Junction junction : junctions_around(tour_, cell, junctions_)) {
            const auto first = static_cast<City>(cities.size());
            own.push_back({first, first + 1, first + 2, first + 3});
            std::ranges::copy(junction.cities(), std::back_inserter(cities));
        }
        const Selection all{cities, {}, 0, static_cast<City>(cities.size())};
        const Subproblem part = subproblem_of(tour_, all, run_.instance, {});
        OrderedInstance instance(run_.instance.space.select(cities), part.fixed());
        instance.junctions = std::move(own);
        return {std::move(cities), std::move(instance), part.tour()};
    }

    /// Takes what a region has changed, in pieces that share no city.
    void take(std::vector<Exchange> pieces) {
        const std::lock_guard lock(mutex_);
        // The joins for another region may have taken edges out of this one.
        if (const Exchange all = keep_fitting(tour_, pieces); all.gain > 0) {
            if (try_exchange(tour_, all)) {
                length_ -= all.gain;
            } else if (!take_with_joins(all)) {
                length_ -= make_gainful_exchanges(tour_, pieces);
            }
        }
        run_.monitor.report(length_);
        if (run_.monitor.checkpoint_due()) {
            run_.monitor.offer(tour_.order(), length_);
        }
    }

    /// Hands the tour over once no region is being searched, and returns the gain of them all.
    Cost finish(Order& tour) {
        tour = tour_.order();
        run_.monitor.offer(tour, length_);
        return first_length_ - length_;
    }

private:
    /// Another region may have connected the outer paths anew, so that a change leaves subtours.
    bool take_with_joins(const Exchange& change) {
        TourNeighbours neighbours = neighbours_in(tour_.order());
        exchange_edges(neighbours, change.removed, change.added);
        std::vector<Edge> joins;
        Order joined = join_subtours(std::move(neighbours), run_.instance, run_.candidates, joins);
        const Cost length =
            joined.empty() ? infinite_cost : tour_length(run_.instance.space, joined);
        if (length >= length_) {
            return false;
        }
        tour_ = TwoLevelTour(std::move(joined));
        length_ = length;
        return true;
    }

    const RestartContext& run_;
    std::shared_mutex mutex_;
    Cost first_length_;
    Cost length_;
    TwoLevelTour tour_;
    std::vector<Junction> junctions_; ///< as the round found them
};

/// The method `eax` on the region, with lists of its own. Nobody hears of its progress.
/// `side_by_side` regions share the run's threads and memory.
Order evolved(const Region& region, const RegionRound& round, int side_by_side,
              const RestartContext& run) {
    const OrderedInstance& instance = region.instance;
    Order tour = region.tour;
    const Candidates nearest = quadrant_candidates(instance, ListParams::width, run.stop);
    if (run.stop.requested()) {
        return tour;
    }
    Plan plan = run.plan;
    Params params = params_for(profile_of(instance, nearest), plan);
    WarmStart start;
    start.list_kind = round.lists;
    const Candidates lists = make_lists(round.lists, instance, nearest, instance.connecting_tour(),
                                        params.lists, start.ascent, run.stop);
    if (lists.width == 0) {
        return tour;
    }
    Control control;
    control.threads = [&] { return run.monitor.threads(); };
    control.memory = run.monitor.best().control().memory.value_or(usual_members_bytes) /
                     (side_by_side + 1); // One share is for the whole instance.
    if (round.members) {
        plan.population = params.population.members = std::min(
            *round.members, affordable_members(instance.space.measure(), plan, 1, control.memory));
        params.breeding.block_idle_gain = LongRunParams::region_idle_gain;
        params.breeding.block_patience = LongRunParams::region_patience;
        params.breeding.spreads_ties = false; // However small it is, it must converge soon.
    }
    const Instance unordered{instance.space, instance.fixed.edges()};
    const Options options;
    Incumbent best(unordered, options, control);
    Monitor monitor(best, instance, plan);
    improve_by_evolution(tour, {instance,
                                plan,
                                params,
                                run.neighbours,
                                lists,
                                monitor,
                                start,
                                run.stop,
                                0,
                                run.seed,
                                run.sharers * side_by_side,
                                {}});
    return tour;
}

} // namespace

Cost evolve_regions(Order& tour, const RegionRound& round, const RestartContext& run) {
    const Space& space = run.instance.space;
    const Cells cells = split_into_cells(space, round.regions, Random(run.seed).unit());
    const int side_by_side = std::min(round.regions, run.threads());
    const Stop end = run.stop.after_share(round.share);
    const double offered = std::min(JunctionParams::junctions_per_city,
                                    JunctionParams::junctions_per_region_city / round.regions);
    // A wide region has most of its errors inside.
    SharedTour whole(std::move(tour), round.members ? std::lround(offered * space.size) : 0, run);
    parallel_each(cells.count(), [&](std::size_t i) {
        if (end.requested()) {
            return;
        }
        const Region region = whole.region(cells[i]);
        const std::size_t turns_left = (cells.count() - 1 - i) / side_by_side + 1;
        RestartContext own = run;
        own.seed = derive_seed(run.seed, {i});
        own.stop = round.members ? end : end.after_share(1.0 / static_cast<double>(turns_left));
        const Order shorter = evolved(region, round, side_by_side, own);
        whole.take(differences(space, region.cities, region.tour, shorter));
    });
    return whole.finish(tour);
}

} // namespace kdtour
