#include "engine/schedule/restarts.hpp"

#include "engine/evolve/partition.hpp"
#include "engine/random.hpp"
#include "engine/schedule/pipeline.hpp"
#include "spatial/parallel.hpp"

namespace kdtour {
namespace {

/// Of the time that restarts share; the rest is for merging them.
constexpr double searching_share = 0.98;

} // namespace

Order run_restarts(const Problem& problem, const Options& options, const Plan& plan,
                   SearchState initial, Monitor& monitor) {
    const Pipeline pipeline(problem, options, plan, std::move(initial.tour), monitor);
    const bool shares_time =
        plan.fills_time && (plan.has(Improvement::kicks) || plan.has(Improvement::eax));
    Order best;
    // Waves bound the memory. Tours are merged in the order of their restarts, so the size of a
    // wave does not show in the result.
    for (int first = 0; first < options.restarts && (first == 0 || !monitor.stop().requested());) {
        const int left = options.restarts - first;
        const int wave = std::min(left, shares_time ? monitor.threads() : 16 * thread_count());
        const int waves_left = (left - 1) / wave + 1;
        const Stop stop = shares_time && options.restarts > 1
                              ? monitor.stop().after_share(searching_share / waves_left)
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
                shuffled = problem.file_number;
                Random(seed).shuffle(shuffled);
            }
            const Run run{problem, options, monitor, stop,
                          restart, seed,    wave,    restart > 0 ? shuffled : problem.file_number};
            tours[restart - first] = pipeline.run(run, restart == 0 ? std::move(initial.population)
                                                                    : std::vector<Order>{});
        });
        for (Order& tour : tours) {
            if (tour.empty()) {
                continue;
            }
            if (!best.empty() && plan.goes_past_paper() && !monitor.stop().requested()) {
                best = merge_tours(problem.space, best, tour);
            } else if (best.empty() ||
                       tour_length(problem.space, tour) < tour_length(problem.space, best)) {
                best = std::move(tour);
            }
        }
        if (options.restarts > 1) {
            monitor.offer(best, tour_length(problem.space, best));
        }
        first += wave;
    }
    return best;
}

} // namespace kdtour
