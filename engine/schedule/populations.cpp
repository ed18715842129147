#include "engine/schedule/populations.hpp"

#include "base/random.hpp"
#include "engine/candidates/lists.hpp"
#include "engine/schedule/cells.hpp"
#include "engine/schedule/regions.hpp"

#include <algorithm>
#include <utility>

namespace kdtour {
namespace {

/// The candidates of the current population.
class PopulationLists {
public:
    explicit PopulationLists(const RestartContext& run)
        : run_(run), kind_(run.warm_start.list_kind) {}

    void choose(const Order& tour, double affordable, std::uint64_t population) {
        const ListKind kind = choose_lists({affordable, population, kind_}, run_.plan, run_.params);
        if (kind != std::exchange(kind_, kind)) {
            run_.phase("alpha", [&] {
                own_ = make_lists(kind, run_.instance, run_.candidates, tour, run_.params.lists,
                                  run_.warm_start.ascent, run_.stop);
            });
        }
    }

    [[nodiscard]] RestartContext context() const {
        return run_.with(own_.width > 0 ? own_ : run_.candidates);
    }

private:
    const RestartContext& run_;
    ListKind kind_;
    Candidates own_;
};

/// Shortest first.
std::vector<Order> shortest_of(std::span<const Order> tours, std::size_t most, const Space& space) {
    std::vector<Cost> lengths(tours.size());
    parallel_each(tours.size(), [&](std::size_t i) { lengths[i] = tour_length(space, tours[i]); });
    Order ranking = identity_order(static_cast<City>(tours.size()));
    std::ranges::stable_sort(ranking, {}, [&](City i) { return lengths[i]; });
    std::vector<Order> shortest;
    for (const City i : std::span(ranking).first(std::min(most, tours.size()))) {
        shortest.push_back(tours[i]);
    }
    return shortest;
}

/// The best tour and the archive's, as far as half of the members stay new.
std::vector<Order> founders(const Order& best, int members, const Archive& archive) {
    const auto room = static_cast<std::size_t>(std::max(0, members / 2 - 1));
    const auto archived = std::span(archive.tours).first(std::min(room, archive.tours.size()));
    std::vector<Order> tours(archived.begin(), archived.end());
    tours.push_back(best);
    return tours;
}

/// Evolves the population that a checkpoint or the caller has left, or else a new one. That has the
/// best tour among its members, which so takes from the others while they still differ.
void run_population(Order& tour, const Allowance& allowance, Budget& budget,
                    const RestartContext& run) {
    const Space& space = run.instance.space;
    Archive& archive = run.warm_start.archive;
    std::vector<Order> tours = std::exchange(run.warm_start.population, {});
    const MethodProgress progress = std::exchange(run.warm_start.progress, {});
    const bool needs_members = tours.size() < 2 || progress.stage == MethodProgress::Stage::seeding;
    if (tours.empty()) {
        tours = founders(tour, allowance.members, archive);
    } else if (progress.stage == MethodProgress::Stage::none && run.plan.sizes_itself()) {
        // Later populations find gains in the caller's tours that those do not give each other.
        archive.tours = shortest_of(tours, LongRunParams::archive_tours, space);
    }
    Subproblem whole = Subproblem::whole(run.instance, run.candidates, tour);
    Seeded seeded;
    if (needs_members) {
        run.phase("seeding", [&] { seeded = seed_population(tours, allowance, whole, run); });
    }
    budget.spend(tours.size(), seeded.member_seconds);
    run.phase("eax", [&] { evolve(tour, std::move(tours), progress, whole, run); });
    if (!seeded.reported.empty() &&
        tour_length(space, seeded.reported) < tour_length(space, tour)) {
        tour = std::move(seeded.reported);
    }
}

/// Starts rounds of narrow regions until they have gained nothing for `patience` seconds, or the
/// time pays for none.
void solve_narrow_regions(Order& tour, const Budget& budget, double patience, RestartContext run) {
    Clock::time_point gained_at = Clock::now();
    while (seconds_since(gained_at) < patience && !run.stop.requested()) {
        run.seed = derive_seed(run.seed, {1});
        const std::optional<RegionRound> round = budget.narrow_round(~run.seed);
        if (!round) {
            return;
        }
        run.phase("regions", [&] {
            if (evolve_regions(tour, *round, run) > 0) {
                gained_at = Clock::now();
            }
        });
    }
}

/// For the time that pays for no further population.
void use_time_left(Order& tour, const Budget& budget, const RestartContext& run) {
    solve_narrow_regions(tour, budget, run.stop.seconds_left(), run);
    run.phase("kicks", [&] { kick_in_cells(tour, endless_kicks, run); });
    run.monitor.best().note_ending(EndedBy::time);
    if (run.plan.restarts == 1 && !run.stop.is_cancelled()) {
        run.keep(tour);
        run.monitor.leave_archive();
    }
}

} // namespace

void improve_by_evolution(Order& tour, const RestartContext& run) {
    Budget budget(run);
    PopulationLists lists(run);
    std::uint64_t number = 0;
    const auto context = [&] {
        RestartContext own = lists.context();
        own.seed += number;
        return own;
    };
    for (; !run.stop.requested(); ++number) {
        const std::optional<Allowance> allowance = budget.next(run.warm_start.population.size());
        if (!allowance) {
            break;
        }
        const Clock::time_point start = Clock::now();
        if (const std::optional<RegionRound> round = allowance->in_regions) {
            budget.spend(allowance->members, 0);
            run.phase("regions", [&] { evolve_regions(tour, *round, context()); });
        } else {
            lists.choose(tour, allowance->affordable, number);
            run_population(tour, *allowance, budget, context());
        }
        if (run.proves_optimal(tour)) {
            return;
        }
        if (budget.is_ample() && !run.stop.requested()) {
            run.keep(tour);
            const double patience = LongRunParams::narrow_patience * seconds_since(start);
            solve_narrow_regions(tour, budget, patience, context());
        }
    }
    if (run.plan.sizes_itself()) {
        use_time_left(tour, budget, context());
    }
}

} // namespace kdtour
