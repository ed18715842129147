#include "engine/schedule/restarts.hpp"

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/candidates/refined.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/evolve/partition.hpp"
#include "engine/paper/moves.hpp"
#include "engine/schedule/pipeline.hpp"
#include "engine/tuning.hpp"

namespace kdtour {
namespace {

/// The lists that the plan's methods read, which all restarts share.
struct SharedLists {
    SharedLists(const OrderedInstance& instance, const Options& options, const SearchPlan& plan,
                bool constructs, Monitor& monitor) {
        const Clock::time_point start = Clock::now();
        const auto wants = [&](Reads lists) {
            return plan.has(lists) || (constructs && plan.construction->reads == lists);
        };
        if (wants(Reads::paper_neighbours)) {
            neighbours = nearest_neighbours(
                instance.space, instance.file_number,
                options.neighbours.value_or(paper_neighbour_count(instance.size())),
                monitor.stop());
        }
        if (wants(Reads::candidates)) {
            candidates = quadrant_candidates(
                instance, options.neighbours.value_or(tuned::candidate_width), monitor.stop());
        }
        const double seconds = seconds_since(start);
        monitor.count_phase("neighbours", seconds);
        if (options.neighbours || !plan.has(Reads::candidates) || candidates.width == 0) {
            return;
        }
        // Evolution's ascent comes now, to serve the first descent too. But a deep one needs a
        // good tour, and would start afresh. A timed search of a matrix does better to wait too.
        const bool is_due = plan.has(Ending::after_generations) &&
                            !plan.refines_deeply(instance.size()) &&
                            (instance.space.has_points() || !plan.fills_time) &&
                            instance.size() >= tuned::least_early_ascent &&
                            monitor.stop().seconds_left() > tuned::early_ascent_budget * seconds;
        // On scattered costs, a search without penalties is lost, unless any candidate will do.
        if (candidates.is_scattered ? !mostly_tie(candidates, instance.space) : is_due) {
            add_penalties(instance, plan, monitor);
        }
    }

    void add_penalties(const OrderedInstance& instance, const SearchPlan& plan, Monitor& monitor) {
        const Clock::time_point start = Clock::now();
        const Stop& stop = monitor.stop();
        const bool is_scattered = candidates.is_scattered;
        const Order tour =
            is_scattered ? fast_greedy(instance, candidates, {}, stop) : instance.curve_tour();
        const bool is_long =
            plan.fills_time || (plan.has(Ending::after_generations) && !plan.is_good);
        const Refinement level = plan.only_descends()      ? Refinement::hasty
                                 : is_scattered && is_long ? Refinement::deep
                                                           : Refinement::brief;
        Candidates refined =
            refined_candidates(instance, candidates, tour, level, stop, plan.is_good);
        if (refined.width > 0) {
            candidates = std::move(refined);
        } else {
            candidates.is_flat = plan.is_good;
        }
        monitor.count_phase("alpha", seconds_since(start));
    }

    NeighbourLists neighbours;
    Candidates candidates;
};

} // namespace

Order run_restarts(const OrderedInstance& instance, const Options& options, const SearchPlan& plan,
                   SearchPosition position, Monitor& monitor) {
    monitor.keep_position(position);
    const SharedLists lists(instance, options, plan, position.initial_tour.empty(), monitor);
    const bool shares_time = plan.fills_time && !plan.only_descends();
    Order best = std::move(position.merged_tour);
    // Waves bound the memory. Tours are merged in the order of their restarts, so the size of a
    // wave does not show in the result.
    for (int first = position.merged;
         first < options.restarts && (first == 0 || !monitor.stop().requested());) {
        const int left = options.restarts - first;
        const int wave = std::min(left, shares_time ? monitor.threads() : 16 * thread_count());
        const int waves_left = (left - 1) / wave + 1;
        const Stop stop =
            shares_time && options.restarts > 1
                ? monitor.stop().after_share(tuned::restart_searching_share / waves_left)
                : monitor.stop();
        std::vector<Order> tours(wave);
        std::atomic<int> next = 0;
        parallel_each(tours.size(), [&](std::size_t /*task*/) {
            const int restart = first + next++;
            if (restart > 0 && monitor.stop().requested()) {
                return;
            }
            const std::uint64_t seed =
                derive_seed(options.seed, {static_cast<std::uint64_t>(restart)});
            std::vector<City> shuffled;
            if (restart > 0) {
                shuffled = instance.file_number;
                Random(seed).shuffle(shuffled);
            }
            WarmStart warm_start;
            if (const auto saved = position.restarts.find(restart);
                saved != position.restarts.end()) {
                static_cast<RestartState&>(warm_start) = std::move(saved->second);
            }
            tours[restart - first] = run_pipeline(
                position.initial_tour,
                {instance, options, plan, lists.neighbours, lists.candidates, monitor, warm_start,
                 stop, restart, seed, wave, restart > 0 ? shuffled : instance.file_number});
        });
        for (Order& tour : tours) {
            if (tour.empty()) {
                continue;
            }
            if (!best.empty() && plan.goes_past_paper() && !monitor.stop().requested()) {
                best = merge_tours(instance.space, best, tour);
            } else if (best.empty() ||
                       tour_length(instance.space, tour) < tour_length(instance.space, best)) {
                best = std::move(tour);
            }
        }
        first += wave;
        if (options.restarts > 1) {
            if (!monitor.stop().requested()) {
                monitor.keep_merged(first, best);
            }
            monitor.offer(best, tour_length(instance.space, best));
        }
    }
    return best;
}

} // namespace kdtour
