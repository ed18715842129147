#include "engine/schedule/populations.hpp"

#include "engine/evolve/population.hpp"
#include "engine/schedule/pace.hpp"

#include <algorithm>
#include <utility>

namespace kdtour {
namespace {

/// All that decides an evolution's future, besides its members.
struct EvolutionState {
    std::int64_t generation = 0;
    std::int64_t idle = 0; ///< generations in a row
    bool blocks = false;
    std::vector<Edge> learnt;

    [[nodiscard]] bool has_converged(const BreedingParams& params) const {
        return blocks && idle >= params.block_patience;
    }

    void count_generation(const Population& population, double gain, const BreedingParams& params) {
        const Cost best = population.best().length;
        double excess = 0;
        for (const Member& member : population.members()) {
            excess += static_cast<double>(member.length - best);
        }
        const double least = (blocks ? params.block_idle_gain : params.cycle_idle_gain) * excess;
        idle = gain <= least ? idle + 1 : 0;
        if (gain == 0 && excess == 0) { // Members that all tie get one try with each kind of swap.
            idle = std::numeric_limits<int>::max();
        }
        if (!blocks && idle >= BreedingParams::cycle_patience) {
            blocks = true;
            idle = 0;
        }
        ++generation;
    }

    [[nodiscard]] MethodProgress as_progress() const {
        MethodProgress progress{MethodProgress::Stage::breeding,
                                {generation, idle, blocks ? 1 : 0}};
        for (const auto [a, b] : learnt) {
            progress.numbers.push_back(std::int64_t{a} << 32U | b);
        }
        return progress;
    }

    [[nodiscard]] static std::optional<EvolutionState> from(const MethodProgress& progress,
                                                            City size) {
        const std::span numbers(progress.numbers);
        if (progress.stage != MethodProgress::Stage::breeding || numbers.size() < 3) {
            return std::nullopt;
        }
        EvolutionState state{numbers[0], numbers[1], numbers[2] != 0, {}};
        for (const std::int64_t number : numbers.subspan(3)) {
            const Edge edge{static_cast<City>(number >> 32U), static_cast<City>(number)};
            if (std::min(edge.a, edge.b) < 0 || std::max(edge.a, edge.b) >= size) {
                return std::nullopt;
            }
            state.learnt.push_back(edge);
        }
        return std::ranges::is_sorted(state.learnt) ? std::optional(std::move(state))
                                                    : std::nullopt;
    }
};

void pass_on(const Population& population, const EvolutionState& state, const Order& best,
             const RestartContext& run) {
    const Member& fittest = population.best();
    run.monitor.report(fittest.length);
    if (run.save_due()) {
        std::vector<Order> tours;
        for (const Member& member : population.members()) {
            tours.push_back(member.order);
        }
        run.monitor.keep_tour(fittest.order, fittest.length);
        run.save(best, std::move(tours), state.as_progress());
    }
}

} // namespace

void evolve(Order& best, std::vector<Order> tours, const MethodProgress& progress,
            Subproblem& whole, const RestartContext& run) {
    if (tours.size() < 2 || run.stop.requested()) {
        return;
    }
    const BreedingParams& params = run.params.breeding;
    Population population(whole, std::move(tours), run.real_threads());
    const std::size_t members = population.members().size();
    std::optional<EvolutionState> resumed = EvolutionState::from(progress, whole.size());
    EvolutionState state =
        resumed ? std::move(*resumed) : EvolutionState{.learnt = population.unknown_edges()};
    whole.learn(state.learnt);
    Pace pace(members, run);
    std::optional<EndedBy> ending;
    while (!(ending = state.has_converged(params) ? EndedBy::convergence
                                                  : pace.bars(state.generation))) {
        if (const Member& fittest = population.best(); run.proves_optimal(fittest.order)) {
            best = fittest.order;
            run.monitor.offer(best, fittest.length);
            return;
        }
        const Clock::time_point start = Clock::now();
        state.blocks |= pace.is_ending(state.generation);
        const std::size_t parents = pace.parents();
        const std::uint64_t seed =
            derive_seed(~run.seed, {static_cast<std::uint64_t>(state.generation)});
        const std::optional<Cost> gain = population.breed(
            pace.breeding(state.generation, state.blocks), parents, seed, run.stop);
        if (gain) { // Otherwise the search is cancelled.
            const double scale = static_cast<double>(members) / static_cast<double>(parents);
            const double seconds = scale * seconds_since(start);
            state.count_generation(population, scale * static_cast<double>(*gain), params);
            pass_on(population, state, best, run);
            pace.note(seconds);
        }
    }
    if (run.restart == 0) {
        run.monitor.best().note_ending(*ending);
    }
    pass_on(population, state, best, run);
    const int recipients = std::max(1, run.threads() / BreedingParams::threads_per_recipient);
    Member merged = std::move(population).merge(std::move(best), recipients, run.seed, run.stop);
    best = std::move(merged.order);
    if (run.plan.is_timed && !run.monitor.stop().requested()) {
        run.keep(best);
    }
    run.monitor.offer(best, merged.length);
}

} // namespace kdtour
