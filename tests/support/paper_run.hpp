#pragma once

#include "engine/construct/construct.hpp"
#include "engine/improve/paper.hpp"

#include <algorithm>

namespace kdtour::testing {

inline constexpr std::array paper_constructions{
    Construction::nn,     Construction::nearest_insertion, Construction::farthest_insertion,
    Construction::greedy, Construction::improved_greedy,   Construction::dnn};

inline constexpr std::array paper_moves{Improvement::two_opt, Improvement::two_path,
                                        Improvement::one_and_half_opt, Improvement::comb1,
                                        Improvement::comb2};

/// Runs the paper's methods one at a time, as a first restart does. Tours are in the file's
/// numbering, start at city 0 and keep their direction.
struct PaperRun {
    explicit PaperRun(const Instance& instance) : problem(instance) {}

    [[nodiscard]] NeighbourLists lists(int count) const {
        return nearest_neighbours(problem.space, run.rank, count, run.stop);
    }

    [[nodiscard]] Order construct(Construction method) const {
        return from_city_0(problem.to_file_numbers(kdtour::construct(method, run)));
    }

    [[nodiscard]] Order improve(Improvement method, const NeighbourLists& neighbours,
                                const Order& start) const {
        Order tour = problem.from_file_numbers(start);
        improve_by_paper(method, tour, neighbours, run);
        return from_city_0(problem.to_file_numbers(tour));
    }

    [[nodiscard]] static Order from_city_0(Order tour) {
        std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
        return tour;
    }

    Problem problem;
    Options options;
    Control control;
    Monitor monitor{problem, options, control};
    Run run{problem, options, monitor, monitor.stop(), 0, 1, 1, problem.file_number};
};

} // namespace kdtour::testing
