#include "engine/schedule/restarts.hpp"

#include "base/random.hpp"
#include "engine/candidates/lists.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/paper/moves.hpp"
#include "engine/tour/exchange.hpp"

#include <utility>

namespace kdtour {
namespace {

/// What all restarts share: the parameters for the instance, and the lists that the methods read.
struct Preparation {
    Preparation(const OrderedInstance& instance, const Plan& plan, SearchPosition& position,
                Monitor& monitor) {
        const Stop& stop = monitor.stop();
        const Clock::time_point start = Clock::now();
        monitor.best().phase("neighbours", [&] {
            if (plan.has(Reads::paper_neighbours)) {
                neighbours = nearest_neighbours(
                    instance.space, instance.file_number,
                    plan.neighbours.value_or(paper_neighbour_count(instance.size())), stop);
            }
            if (plan.has(Reads::candidates) ||
                (position.initial_tour.empty() && plan.construction->reads == Reads::candidates)) {
                candidates = quadrant_candidates(instance,
                                                 plan.neighbours.value_or(ListParams::width), stop);
            }
        });
        params = params_for(profile_of(instance, candidates), plan);
        const double members =
            stop.seconds_left() / (TimeParams::member_to_lists * seconds_since(start));
        const ListKind due = choose_lists({members}, plan, params);
        if (due != kind && candidates.width > 0) {
            monitor.best().phase("alpha", [&] {
                const Order tour = params.profile.family == Family::scattered
                                       ? fast_greedy(instance, candidates, {}, stop)
                                       : instance.connecting_tour();
                Candidates lists = make_lists(due, instance, candidates, tour, params.lists,
                                              position.ascent, stop);
                if (lists.width > 0) {
                    candidates = std::move(lists);
                    kind = due;
                }
            });
        }
    }

    NeighbourLists neighbours;
    Candidates candidates;
    ListKind kind = ListKind::quadrant;
    Params params;
};

Order shorter_or_merged(const Space& space, Order best, Order tour, bool merges) {
    if (best.empty() || tour.empty()) {
        return best.empty() ? std::move(tour) : std::move(best);
    }
    if (merges) {
        return merge_tours(space, best, tour);
    }
    return tour_length(space, tour) < tour_length(space, best) ? std::move(tour) : std::move(best);
}

} // namespace

Order run_restarts(const OrderedInstance& instance, const Plan& plan, SearchPosition position,
                   Monitor& monitor) {
    // Without evolution, given tours are merged as restarts are.
    if (plan.goes_past_paper() && !plan.has(Ending::after_generations) &&
        position.restarts.contains(0)) {
        for (Order& tour : std::exchange(position.restarts[0].population, {})) {
            position.initial_tour = shorter_or_merged(
                instance.space, std::move(position.initial_tour), std::move(tour), true);
        }
    }
    const Preparation shared(instance, plan, position, monitor);
    monitor.keep_position(position);
    const auto run_restart = [&](int restart, int sharers, const Stop& stop) {
        const std::uint64_t seed = derive_seed(plan.seed, {static_cast<std::uint64_t>(restart)});
        std::vector<City> shuffled;
        if (restart > 0) {
            shuffled = instance.file_number;
            Random(seed).shuffle(shuffled);
        }
        WarmStart warm_start;
        warm_start.list_kind = shared.kind;
        if (const auto saved = position.restarts.find(restart); saved != position.restarts.end()) {
            static_cast<RestartState&>(warm_start) = std::move(saved->second);
        }
        return run_pipeline(position.initial_tour,
                            {instance, plan, shared.params, shared.neighbours, shared.candidates,
                             monitor, warm_start, stop, restart, seed, sharers,
                             restart > 0 ? shuffled : instance.file_number});
    };
    const bool shares_time = plan.fills_time && !plan.only_descends() && plan.restarts > 1;
    Order best = std::move(position.merged_tour);
    // Waves bound the memory. Tours are merged in the order of their restarts, so the size of a
    // wave does not show in the result.
    for (int first = position.merged;
         first < plan.restarts && (first == 0 || !monitor.stop().requested());) {
        const int left = plan.restarts - first;
        const int wave = std::min(left, shares_time ? monitor.threads() : 16 * thread_count());
        const int waves_left = (left - 1) / wave + 1;
        const Stop stop =
            shares_time
                ? monitor.stop().after_share((1 - TimeParams::closing_share / 3) / waves_left)
                : monitor.stop();
        std::vector<Order> tours(wave);
        parallel_each(tours.size(), [&](std::size_t i) {
            if (first + i == 0 || !monitor.stop().requested()) {
                tours[i] = run_restart(first + static_cast<int>(i), wave, stop);
            }
        });
        for (Order& tour : tours) {
            best = shorter_or_merged(instance.space, std::move(best), std::move(tour),
                                     plan.goes_past_paper() && !monitor.stop().requested());
        }
        first += wave;
        if (plan.restarts > 1) {
            if (!monitor.stop().requested()) {
                monitor.keep_merged(first, best);
            }
            monitor.offer(best, tour_length(instance.space, best));
        }
    }
    return best;
}

} // namespace kdtour
