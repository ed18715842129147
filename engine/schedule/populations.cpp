#include "engine/schedule/populations.hpp"

#include "engine/candidates/lists.hpp"
#include "engine/schedule/cells.hpp"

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

/// Completes the population that a checkpoint or the caller has left, if any, and evolves it.
void run_population(Order& tour, const Allowance& allowance, Budget& budget,
                    const RestartContext& run) {
    std::vector<Order> tours = std::exchange(run.warm_start.population, {});
    const MethodProgress progress = std::exchange(run.warm_start.progress, {});
    if (std::exchange(run.warm_start.tour_is_fresh, false) && tours.empty()) {
        tours.push_back(tour);
    }
    Subproblem whole = Subproblem::whole(run.instance, run.candidates, tour);
    Seeded seeded;
    if (tours.size() < 2 || progress.stage == MethodProgress::Stage::seeding) {
        run.phase("seeding", [&] { seeded = seed_population(tours, allowance, whole, run); });
    }
    budget.spend(tours.size(), seeded.member_seconds);
    run.phase("eax", [&] { evolve(tour, std::move(tours), progress, whole, run); });
    const Space& space = run.instance.space;
    if (!seeded.reported.empty() &&
        tour_length(space, seeded.reported) < tour_length(space, tour)) {
        tour = std::move(seeded.reported);
    }
}

} // namespace

void improve_by_evolution(Order& tour, const RestartContext& run) {
    Budget budget(run);
    PopulationLists lists(run);
    for (std::uint64_t number = 0; !run.stop.requested(); ++number) {
        const std::optional<Allowance> allowance = budget.next(run.warm_start.population.size());
        if (!allowance) {
            break;
        }
        lists.choose(tour, allowance->affordable, number);
        RestartContext own = lists.context();
        own.seed += number;
        run_population(tour, *allowance, budget, own);
        if (run.proves_optimal(tour)) {
            return;
        }
    }
    if (run.plan.sizes_itself()) {
        run.phase("kicks", [&] { kick_in_cells(tour, endless_kicks, lists.context()); });
        run.monitor.best().note_ending(EndedBy::time);
    }
}

} // namespace kdtour
