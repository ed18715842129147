#include "engine/schedule/budget.hpp"

#include "base/random.hpp"
#include "engine/candidates/refined.hpp"
#include "engine/schedule/evolution.hpp"
#include "engine/schedule/kicked_cells.hpp"
#include "engine/schedule/memory.hpp"
#include "engine/schedule/seeding.hpp"
#include "engine/tuning.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace kdtour {
namespace {

/// With time to spare, rounds take turns on short lists and on wide ones, which hold the odd edge
/// between clusters that an optimal tour needs. Where many populations follow, more on the same
/// lists would end alike, so plain ones take a turn too.
Refinement refinement_for(double budget, std::uint64_t round, bool is_full_grown,
                          const RestartContext& run) {
    const bool is_large_surface = run.instance.size() >= tuned::small_size &&
                                  run.instance.space.has_points() && !run.instance.space.is_3d();
    if (budget <
        (is_large_surface ? tuned::surface_refining_budget : tuned::deep_refining_budget)) {
        return budget < tuned::refining_budget ? Refinement::none : Refinement::brief;
    }
    constexpr std::array turns{Refinement::deep, Refinement::wide, Refinement::plain};
    const bool tries_plain =
        (is_full_grown || run.instance.size() < tuned::small_size) && !run.candidates.is_scattered;
    return turns[round % (tries_plain ? 3 : 2)];
}

/// The whole instance as a subproblem, on the candidates that the budget repays.
class BreedingGround {
public:
    BreedingGround(const Order& tour, Refinement level, const RestartContext& run)
        : refined_(refine(tour, level, run)),
          whole_(Subproblem::whole(run.instance, refined_.width > 0 ? refined_ : run.candidates,
                                   tour)) {}

    [[nodiscard]] Subproblem& whole() { return whole_; }

    /// `run`, with the refined lists.
    [[nodiscard]] RestartContext context(const RestartContext& run) const {
        return refined_.width == 0 ? run : run.with(refined_);
    }

private:
    static Candidates refine(const Order& tour, Refinement level, const RestartContext& run) {
        const bool is_refined =
            (!run.candidates.penalties.empty() || run.candidates.is_flat) &&
            level <= (run.candidates.is_scattered ? Refinement::deep : Refinement::brief);
        Candidates refined;
        if (level != Refinement::none && !run.options.neighbours && !is_refined) {
            run.phase("alpha", [&] {
                refined = refined_candidates(run.instance, run.candidates, tour, level, run.stop,
                                             run.plan.is_good);
            });
        }
        return refined;
    }

    Candidates refined_;
    Subproblem whole_;
};

/// What a population starts from: given tours, or else a fresh descent's.
struct Founders {
    Founders(const Order& tour, const RestartContext& run)
        : tours(std::exchange(run.warm_start.population, {})),
          progress(run.take_progress(MethodProgress::Stage::breeding)),
          is_complete(run.take_progress(MethodProgress::Stage::seeding).stage ==
                          MethodProgress::Stage::none &&
                      tours.size() > 1) {
        if (std::exchange(run.warm_start.tour_is_fresh, false) && tours.empty()) {
            tours.push_back(tour);
        }
    }

    std::vector<Order> tours;
    MethodProgress progress;
    bool is_complete; ///< they need no more members
};

void keep_shorter(Order& tour, Order& other, const RestartContext& run) {
    const Space& space = run.instance.space;
    if (!other.empty() && tour_length(space, other) < tour_length(space, tour)) {
        tour = std::move(other);
    }
}

void evolve_once(Order& tour, int size, const RestartContext& run) {
    if (run.stop.requested()) {
        return;
    }
    const bool is_large = run.instance.size() >= tuned::small_size;
    const bool refines = run.plan.refines_deeply(run.instance.size());
    BreedingGround ground(tour,
                          refines    ? Refinement::deep
                          : is_large ? Refinement::brief
                                     : Refinement::none,
                          run);
    Subproblem& whole = ground.whole();
    Founders founders(tour, run);
    Seeded seeded;
    if (!founders.is_complete) {
        // A member takes about three times as long on narrow lists, or on a matrix.
        const bool takes_fewer = run.plan.is_good && !run.plan.population && is_large &&
                                 (whole.is_narrow() || !run.instance.space.has_points());
        const int members = takes_fewer ? std::min(size, tuned::dear_good_population) : size;
        run.phase("seeding", [&] {
            seeded = seed_population(founders.tours, members, tour, whole, ground.context(run),
                                     run.stop.after_share(tuned::small_seeding_share));
        });
    }
    run.phase("eax",
              [&] { evolve(tour, std::move(founders.tours), founders.progress, whole, run); });
    keep_shorter(tour, seeded.shown, run);
}

double seeding_share_of(double budget, const RestartContext& run) {
    const double doublings = std::clamp(std::log2(run.threads() / 2.0), 0.0, 6.0);
    const double share =
        run.is_narrow_in_space() ? tuned::narrow_seeding_share : tuned::seeding_share;
    return budget < tuned::small_budget ? tuned::small_seeding_share
                                        : share * (1 - tuned::seeding_share_decline * doublings);
}

/// The threads that seed one member. With one each and little time, they would all use that time up
/// on a population too large to breed.
int team_size(double budget, const RestartContext& run) {
    const int threads = run.threads();
    const double most =
        run.instance.space.has_points() ? std::max(1, threads / tuned::least_teams) : 1;
    const double each = run.is_narrow_in_space() || budget < tuned::small_budget
                            ? tuned::members_per_team
                            : tuned::ample_members_per_team;
    const double members = std::max(0.5, budget * seeding_share_of(budget, run));
    const double team = std::clamp(std::ceil(each * threads / members), 1.0, most);
    return threads / (threads / static_cast<int>(team));
}

void spend_time(Order& tour, const RestartContext& run) {
    const double member_to_descent =
        run.is_narrow_in_space() ? tuned::narrow_member_to_descent : tuned::member_to_descent;
    double member_seconds = std::max(tuned::least_member_seconds_per_city * run.instance.size(),
                                     member_to_descent * run.warm_start.descent_seconds);
    const int largest = affordable_members(run.instance.space.measure(), run.options,
                                           run.monitor.threads(), run.monitor.memory());
    std::optional<BreedingGround> ground;
    Refinement level = Refinement::none;
    int wanted = std::max(tuned::first_population, run.threads());
    double last_size = 0;
    run.warm_start.tour_is_fresh &= run.threads() < tuned::many_threads;
    RestartContext round = run;
    for (std::uint64_t number = 0; !run.stop.requested(); ++number) {
        const int threads = run.threads();
        const double budget = run.stop.seconds_left() * threads / member_seconds;
        const double share = seeding_share_of(budget, run);
        Founders founders(tour, run);
        if (founders.tours.size() < 2 &&
            (budget < std::max(tuned::least_budget,
                               tuned::least_thread_budget * threads / team_size(0, run)) ||
             budget * share < tuned::least_sequel * last_size)) {
            break;
        }
        // The ascent does not speed up with every thread, so many threads count for fewer.
        const Refinement due =
            refinement_for(budget * std::min(1.0, tuned::ascent_threads / threads), number,
                           last_size >= largest, run);
        if (!ground || (due != level && due >= Refinement::deep)) {
            level = due;
            ground.emplace(tour, level, run);
        }
        const Clock::time_point round_start = Clock::now();
        round.seed = derive_seed(run.seed, {number});
        if (!founders.is_complete) {
            const int team = team_size(budget, run);
            const int size = budget * share > tuned::population_headroom * wanted
                                 ? std::min(wanted, largest)
                                 : largest;
            run.phase("seeding", [&] {
                Seeded seeded = seed_population(
                    founders.tours, size, tour, ground->whole(), ground->context(round),
                    run.stop.after_share(std::max(0.05, share - 0.5 * threads / team / budget)),
                    team);
                member_seconds = seeded.member_seconds > 0 ? seeded.member_seconds : member_seconds;
                keep_shorter(tour, seeded.shown, run);
            });
        }
        last_size = static_cast<double>(founders.tours.size());
        wanted = std::min(tuned::population_growth * static_cast<int>(last_size), largest);
        run.phase("eax",
                  [&] { evolve(tour, std::move(founders.tours), {}, ground->whole(), round); });
        if (run.is_plainly_optimal(tour)) {
            return;
        }
        RestartContext kicking = ground->context(round);
        kicking.stop.deadline =
            std::min(run.stop.deadline,
                     after(Clock::now(), tuned::kick_interlude * seconds_since(round_start)));
        run.phase("kicks", [&] { kick_in_cells(tour, endless_kicks, kicking); });
    }
    run.phase("kicks",
              [&] { kick_in_cells(tour, endless_kicks, ground ? ground->context(run) : run); });
}

} // namespace

void improve_by_evolution(Order& tour, const RestartContext& run) {
    if (run.plan.sizes_itself()) {
        spend_time(tour, run);
    } else {
        evolve_once(tour, run.plan.members(run.instance.size()), run);
    }
}

} // namespace kdtour
