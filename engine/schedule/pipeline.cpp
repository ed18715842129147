#include "engine/schedule/pipeline.hpp"

#include "engine/construct/construct.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/improve/paper.hpp"
#include "engine/schedule/budget.hpp"
#include "engine/schedule/descending_cells.hpp"
#include "engine/schedule/kicked_cells.hpp"

#include <algorithm>
#include <utility>

namespace kdtour {
namespace {

constexpr int candidate_width = 8;
constexpr float restart_blur = 1;
constexpr int kicks_per_city = 1;
constexpr int least_kicks = 1000;

void run_kicks(Order& tour, bool fills_time, const Candidates& candidates, const Run& run) {
    const std::int64_t usual =
        std::max<std::int64_t>(std::ssize(tour) * kicks_per_city, least_kicks);
    run.phase("kicks", [&] {
        kick_in_cells(tour, run.options.kicks.value_or(fills_time ? endless_kicks : usual),
                      candidates, run);
    });
}

void run_eax(Order& tour, const Plan& plan, Heritage heritage, const Candidates& candidates,
             const Run& run) {
    if (plan.fills_time && !plan.population && !run.options.generations) {
        spend_time(tour, std::move(heritage), candidates, run);
    } else {
        evolve_once(tour, plan.members(run.problem.size()), std::move(heritage), candidates, run);
    }
}

} // namespace

Pipeline::Pipeline(const Problem& problem, const Options& options, const Plan& plan, Order initial,
                   Monitor& monitor)
    : plan_(plan), initial_(std::move(initial)) {
    const Clock::time_point start = Clock::now();
    if (plan.has_paper_moves()) {
        lists_ = nearest_neighbours(
            problem.space, problem.file_number,
            options.neighbours.value_or(paper_neighbour_count(problem.size())), monitor.stop());
    }
    if (plan.goes_past_paper() ||
        (initial_.empty() && plan.construction == Construction::fast_greedy)) {
        candidates_ = quadrant_candidates(problem, options.neighbours.value_or(candidate_width),
                                          monitor.stop());
    }
    monitor.count_phase("neighbours", seconds_since(start));
}

Order Pipeline::first_tour(const Run& run) const {
    if (!initial_.empty()) {
        return initial_;
    }
    if (run.problem.size() < 4 || run.stop.requested()) {
        return run.problem.curve_tour();
    }
    if (plan_.construction != Construction::fast_greedy) {
        return construct(plan_.construction, run);
    }
    return fast_greedy(run.problem, candidates_, {run.restart == 0 ? 0 : restart_blur, run.seed},
                       run.stop);
}

Order Pipeline::run(const Run& run, std::vector<Order> population) const {
    // Restarts share only the time that kicks and evolution take: each gets its descents whole.
    Run unhurried = run;
    unhurried.stop = run.monitor.stop();
    const Clock::time_point start = Clock::now();
    Order tour;
    run.phase("construct", [&] { tour = first_tour(unhurried); });
    run.monitor.offer(tour, tour_length(run.problem.space, tour));
    const auto takes_any_time = [&](Improvement method) {
        return method == Improvement::eax || (method == Improvement::kicks && !run.options.kicks);
    };
    std::optional<double> tour_seconds;
    const auto& methods = plan_.improvements;
    for (auto method = methods.begin();
         method != methods.end() && tour.size() >= 4 && !unhurried.stop.requested(); ++method) {
        const std::string_view name = name_of(improvement_names, *method);
        if (is_paper_move(*method)) {
            run.phase(name, [&] { improve_by_paper(*method, tour, lists_, unhurried); });
            run.monitor.offer(tour, tour_length(run.problem.space, tour));
            continue;
        }
        if (*method == Improvement::lk || *method == Improvement::or_opt) {
            const Moves moves = *method == Improvement::lk ? Moves::lin_kernighan : Moves::or_opt;
            run.phase(name, [&] { descend_in_cells(tour, moves, candidates_, unhurried); });
            continue;
        }
        tour_seconds = tour_seconds.value_or(seconds_since(start));
        Run own = run;
        if (const auto later = std::count_if(method + 1, methods.end(), takes_any_time);
            later > 0) {
            own.stop = run.stop.after_share(1.0 / static_cast<double>(later + 1));
        }
        if (*method == Improvement::kicks) {
            run_kicks(tour, plan_.fills_time, candidates_, own);
        } else {
            const bool fresh =
                initial_.empty() && method == methods.begin() + 1 && methods[0] == Improvement::lk;
            run_eax(tour, plan_, {std::exchange(population, {}), fresh, *tour_seconds}, candidates_,
                    own);
        }
    }
    return tour;
}

} // namespace kdtour
