#include "engine/schedule/seeding.hpp"

#include "base/random.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/evolve/population.hpp"
#include "engine/improve/descent.hpp"
#include "engine/schedule/descending_cells.hpp"
#include "engine/tuning.hpp"

#include <bit>
#include <numeric>

namespace kdtour {
namespace {

/// Later members are blurred more, so that a large population is a varied one. Penalties make
/// members alike, which limits a population that has the time to converge. Under a time limit
/// it has that time if each thread can build many members.
float member_blur(std::size_t member, const Subproblem& whole, const RestartContext& run) {
    const bool is_small = whole.size() < tuned::small_size;
    const std::size_t steps = member / tuned::members_per_blur;
    const float first = is_small ? tuned::small_first_blur : tuned::first_blur;
    const float usual =
        std::min(tuned::most_blur, first + tuned::blur_step * static_cast<float>(steps));
    const bool converges = run.plan.fills_time || (!run.plan.is_good && !run.plan.generation_count);
    if (!converges || is_small || !whole.is_penalised() || whole.is_narrow()) {
        return usual;
    }
    const int threads = run.plan.fills_time ? run.threads() : tuned::untimed_blur_threads;
    const std::size_t ample_steps = 2 * steps / std::clamp(threads, 2, tuned::many_threads);
    return usual + std::min(tuned::most_ample_blur,
                            tuned::ample_blur_step * static_cast<float>(ample_steps));
}

/// In three dimensions a flip is long, so cells pay even on one thread.
std::vector<int> member_rounds(const RestartContext& run, int team) {
    if (run.is_narrow_in_space()) {
        return widening_rounds(run.instance.size(), team);
    }
    return team == 1 ? std::vector{1}
                     : descent_rounds(run.instance.space, tuned::multilevel_rounds);
}

/// Notices if the first few members of `good` are all exactly as long as the best tour. Searches
/// from such different starts agree only on an easy instance, which needs no more of them.
class Agreement {
public:
    Agreement(const Order& best, const RestartContext& run)
        : space_(run.instance.space),
          length_(run.plan.is_good && !run.plan.population ? tour_length(space_, best)
                                                           : infinite_cost) {}

    void note(std::size_t member, const Order& tour) {
        if (member < tuned::agreeing_members && length_ != infinite_cost &&
            tour_length(space_, tour) == length_) {
            agreed_ |= std::uint64_t{1} << member;
        }
    }

    /// How many members are needed at most.
    [[nodiscard]] std::size_t limit() const {
        const auto agreed = static_cast<std::size_t>(std::popcount(agreed_.load()));
        return agreed == tuned::agreeing_members ? agreed : std::numeric_limits<std::size_t>::max();
    }

private:
    const Space& space_;
    Cost length_;
    std::atomic<std::uint64_t> agreed_ =
        0; ///< a bit each, as a checkpoint can have one built twice
};

/// Shortens `shown` by the last few of `tours`, which stay as they are.
void show_progress(Order& shown, std::span<const Order> tours, const Subproblem& whole,
                   const RestartContext& run) {
    const auto donors = tours.last(std::min(tours.size(), tuned::shown_donors));
    Member harvested = Population(whole, {donors.begin(), donors.end()})
                           .harvest(std::move(shown), 1, tuned::join_reach, run.seed, run.stop);
    shown = std::move(harvested.order);
    run.monitor.offer(shown, harvested.length);
}

} // namespace

Seeded seed_population(std::vector<Order>& tours, int size, const Order& best,
                       const Subproblem& whole, const RestartContext& run, const Stop& latest_start,
                       int team) {
    const std::size_t given = tours.size();
    const std::size_t teams = std::max(1, run.threads() / team);
    // A turn that only some of many teams take would last as long as a whole one.
    const std::size_t turn = run.threads() >= tuned::many_threads ? teams : 1;
    std::atomic<std::size_t> turns_begun = 0;
    Agreement agreement(best, run);
    for (std::size_t i = 0; i < given; ++i) {
        agreement.note(i, tours[i]);
    }
    const auto may_start = [&](std::size_t i) {
        if (i >= agreement.limit()) {
            return false;
        }
        const std::size_t own = (i - given) / turn;
        if (std::size_t begun = own; i < 2 || !latest_start.requested()) {
            turns_begun.compare_exchange_strong(begun, own + 1);
            return !run.stop.requested();
        }
        return own < turns_begun && !run.stop.requested();
    };
    // Only a timed search may let the threads decide anything.
    const std::size_t wave = run.stop.has_deadline()
                                 ? std::max(tuned::least_seeding_wave, 4 * run.threads())
                                 : tuned::untimed_seeding_wave;
    const ImproveCoarse mend = [&](Order& tour, const OrderedInstance& coarse,
                                   const Candidates& candidates) {
        if (whole.size() >= tuned::small_size &&
            coarse.size() <= tuned::member_coarse_share * whole.size()) {
            descend_in_cells(tour, Moves::lin_kernighan,
                             {coarse, candidates, run.stop,
                              descent_rounds(coarse.space, tuned::multilevel_rounds)});
        }
    };
    const std::vector<int> rounds = member_rounds(run, team);
    std::vector<double> seconds(std::max<std::size_t>(size, tours.size()));
    Seeded seeded;
    std::size_t shown_at = 0;
    while (std::ssize(tours) < size && may_start(tours.size())) {
        const std::size_t first = tours.size();
        if (first >= shown_at + 2 &&
            (first - shown_at) * best.size() >= tuned::cities_between_showings) {
            if (seeded.shown.empty()) {
                seeded.shown = best;
            }
            show_progress(seeded.shown, tours, whole, run);
            shown_at = first;
        }
        const std::size_t wave_start = first - first % wave;
        const TourNeighbours trusted =
            trusted_edges(whole, wave_start == 0 ? whole.tour() : tours[wave_start - 1]);
        tours.resize(std::min<std::size_t>(size, wave_start + wave));
        std::atomic<std::size_t> next = first;
        const auto add_member = [&] {
            const Clock::time_point start = Clock::now();
            const std::size_t i = next++;
            if (i >= tours.size() || !may_start(i) ||
                (i >= first + thread_count() && run.save_due())) {
                return;
            }
            Order tour = fast_greedy(run.instance, run.candidates,
                                     {member_blur(i, whole, run), derive_seed(run.seed, {i})},
                                     run.stop, mend);
            if (rounds.size() == 1 && team == 1) {
                descend_doubting(whole, tour, trusted, run.stop);
            } else {
                descend_in_cells(
                    tour, Moves::lin_kernighan,
                    {run.instance, run.candidates, run.stop, rounds, nullptr, trusted});
            }
            if (!run.stop.requested()) {
                agreement.note(i, tour);
                tours[i] = std::move(tour);
                seconds[i] = team * seconds_since(start);
            }
        };
        if (team == 1) {
            parallel_each(tours.size() - first, [&](std::size_t /*task*/) { add_member(); });
        } else {
            while (next < tours.size() && may_start(next)) {
                parallel_each(teams, [&](std::size_t /*task*/) { add_member(); });
            }
        }
        tours.erase(std::ranges::find(tours, Order{}), tours.end());
        if (run.save_due()) {
            run.save(best, tours, {MethodProgress::Stage::seeding});
        }
    }
    // Which of the later ones were begun depends on the threads.
    tours.resize(std::min(tours.size(), agreement.limit()));
    seeded.member_seconds = std::reduce(seconds.begin(), seconds.begin() + std::ssize(tours)) /
                            static_cast<double>(std::max<std::size_t>(tours.size() - given, 1));
    return seeded;
}

} // namespace kdtour
