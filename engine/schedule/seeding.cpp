#include "engine/schedule/populations.hpp"

#include "base/random.hpp"
#include "engine/construct/gaps.hpp"
#include "engine/evolve/population.hpp"
#include "engine/schedule/cells.hpp"

#include <numeric>
#include <utility>

namespace kdtour {
namespace {

/// Later members get more noise, so that a large population is a varied one. Many threads build a
/// large population even when time is short, so they take the steps for penalties more slowly.
float member_noise(int member, const Subproblem& whole, const RestartContext& run) {
    const PopulationParams& params = run.params.population;
    const bool are_alike = whole.is_penalised() && !whole.is_narrow() &&
                           whole.size() >= Params::small_size && !run.params.breeding.generations;
    const int cohorts = member / params.cohort;
    const int steps = are_alike ? member / std::min(params.cohort / 2 * std::max(2, run.threads()),
                                                    TaskParams::assumed_threads)
                                : 0;
    return std::min(params.most_noise, params.first_noise + static_cast<float>(cohorts) +
                                           params.penalised_noise_step * static_cast<float>(steps));
}

/// Its descent starts from no edge that is `trusted`.
Order build_member(int number, int threads, const TourNeighbours& trusted, const Subproblem& whole,
                   const RestartContext& run) {
    const auto mend = [&](Order& tour, const OrderedInstance& coarse, const Candidates& lists) {
        if (whole.size() >= Params::small_size &&
            coarse.size() <= PopulationParams::coarse_share * whole.size()) {
            descend_in_cells(tour, Moves::lin_kernighan,
                             {coarse, lists, run.stop, descent_rounds(coarse.space, 0)});
        }
    };
    const Noise noise{member_noise(number, whole, run),
                      derive_seed(run.seed, {static_cast<std::uint64_t>(number)})};
    Order tour = fast_greedy(run.instance, run.candidates, noise, run.stop, mend);
    const Space& space = run.instance.space;
    close_gaps(run.instance, tour, std::llround(GapParams::member_steps * space.size), noise.seed,
               run.stop);
    std::vector<int> rounds = whole.is_narrow() && space.has_places()
                                  ? wide_rounds(space.size, threads)
                              : threads > 1 ? descent_rounds(space, 0)
                                            : std::vector{1};
    if (rounds.size() == 1) {
        descend_doubting(whole, tour, trusted, run.stop);
    } else {
        descend_in_cells(
            tour, Moves::lin_kernighan,
            {run.instance, run.candidates, run.stop, std::move(rounds), nullptr, trusted});
    }
    return tour;
}

/// Shortens `reported` by the last few of `tours`, which stay as they are.
void report_progress(Order& reported, std::span<const Order> tours, const Subproblem& whole,
                     const RestartContext& run) {
    const auto donors = tours.last(std::min<std::size_t>(tours.size(), smallest_population));
    Member merged = Population(whole, {donors.begin(), donors.end()}, run.real_threads())
                        .merge(reported.empty() ? whole.tour() : reported, 1, run.seed, run.stop);
    reported = std::move(merged.order);
    run.monitor.offer(reported, merged.length);
}

} // namespace

Seeded seed_population(std::vector<Order>& tours, const Allowance& allowance,
                       const Subproblem& whole, const RestartContext& run) {
    const Stop latest_start = run.stop.after_share(allowance.seeding_share);
    const std::size_t given = tours.size();
    const std::size_t side_by_side = run.threads() / allowance.threads_per_member;
    const auto may_start = [&](std::size_t i) {
        return !run.stop.requested() &&
               (i < std::max<std::size_t>(2, run.plan.is_timed ? given + side_by_side : 0) ||
                !latest_start.requested());
    };
    // The members of a wave trust the edges of the same tour, so they can be built at once.
    const std::size_t wave = std::max(PopulationParams::cohort, 2 * run.threads());
    std::vector<double> seconds(std::max<std::size_t>(allowance.members, given));
    Seeded seeded;
    for (std::size_t reported_at = 0;
         std::ssize(tours) < allowance.members && may_start(tours.size());) {
        const std::size_t first = tours.size();
        if (first >= reported_at + 2 &&
            (first - reported_at) * whole.size() >= PopulationParams::cities_between_reports) {
            report_progress(seeded.reported, tours, whole, run);
            reported_at = first;
        }
        const std::size_t wave_start = first - first % wave;
        const TourNeighbours trusted =
            trusted_edges(whole, wave_start == 0 ? whole.tour() : tours[wave_start - 1]);
        const std::size_t end =
            allowance.threads_per_member == 1 ? wave_start + wave : first + side_by_side;
        tours.resize(std::min<std::size_t>(allowance.members, end));
        parallel_each(tours.size() - first, [&](std::size_t task) {
            const Clock::time_point start = Clock::now();
            const std::size_t i = first + task;
            if (may_start(i) && (std::cmp_less(task, thread_count()) || !run.save_due())) {
                Order tour = build_member(static_cast<int>(i), allowance.threads_per_member,
                                          trusted, whole, run);
                tours[i] = run.stop.requested() ? Order{} : std::move(tour);
                seconds[i] = allowance.threads_per_member * seconds_since(start);
            }
        });
        tours.erase(std::ranges::find(tours, Order{}), tours.end());
        if (run.save_due()) {
            run.save(whole.tour(), tours, {MethodProgress::Stage::seeding});
        }
    }
    if (std::ssize(tours) < allowance.members) {
        run.monitor.best().note_ending(EndedBy::time);
    }
    seeded.member_seconds = std::reduce(seconds.begin(), seconds.begin() + std::ssize(tours)) /
                            static_cast<double>(std::max<std::size_t>(tours.size() - given, 1));
    return seeded;
}

} // namespace kdtour
