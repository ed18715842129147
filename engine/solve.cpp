#include "engine/solve.hpp"

#include "engine/construct/construct.hpp"
#include "engine/improve/paper.hpp"
#include "engine/random.hpp"
#include "spatial/parallel.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {

Result solve(const Instance& instance, const Options& options, const Control& control) {
    const Problem problem(instance);
    Monitor monitor(problem, options, control);
    const Construction construction = options.construction.value_or(Construction::dnn);
    const auto improvements = options.improvements.value_or(std::vector{Improvement::comb2});
    check_scales(construction, problem.space);
    NeighbourLists lists;
    if (!improvements.empty()) {
        lists = nearest_neighbours(
            problem.space, problem.file_number,
            options.neighbours.value_or(paper_neighbour_count(problem.size())), monitor.stop());
    }
    std::vector<Order> tours(options.restarts);
    parallel_each(tours.size(), [&](std::size_t restart) {
        const std::uint64_t seed = derive_seed(options.seed, {restart});
        std::vector<City> rank = problem.file_number;
        if (restart > 0) {
            Random(seed).shuffle(rank);
        }
        const Run run{problem, options, monitor, monitor.stop(), static_cast<int>(restart),
                      seed,    1,       rank};
        Order& tour = tours[restart];
        tour = !control.initial.tour.empty() ? problem.from_file_numbers(control.initial.tour)
               : problem.size() < 4          ? problem.curve_tour()
                                             : construct(construction, run);
        for (const Improvement method : improvements) {
            if (problem.size() >= 4) {
                improve_by_paper(method, tour, lists, run);
            }
        }
        monitor.report(tour_length(problem.space, tour));
    });
    Result result;
    result.tour = problem.to_file_numbers(*std::ranges::min_element(
        tours, {}, [&](const Order& tour) { return tour_length(problem.space, tour); }));
    std::ranges::rotate(result.tour, std::ranges::find(result.tour, 0));
    if (const auto fault = tour_fault(instance, result.tour)) {
        throw std::logic_error("the search returned a broken tour: " + *fault);
    }
    result.length = tour_length(instance.space, result.tour);
    result.cancelled = control.cancelled != nullptr && *control.cancelled;
    result.seconds_to_best = monitor.seconds_to_best();
    result.method = name_of(construction_names, construction);
    for (const Improvement method : improvements) {
        result.method += "+" + std::string(name_of(improvement_names, method));
    }
    return result;
}

std::size_t estimate_memory(City cities, bool is_matrix, const Options& options, int threads) {
    const std::size_t size = cities;
    const std::size_t lists = options.neighbours.value_or(paper_neighbour_count(cities));
    return size * (100 + 4 * lists + 100 * std::min(threads, options.restarts) +
                   (is_matrix ? 16 * size : 0));
}

} // namespace kdtour
