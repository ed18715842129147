#pragma once

#include "engine/paper/moves.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/schedule/restarts.hpp"

#include <algorithm>

namespace kdtour::testing {

inline constexpr std::array paper_constructions{"nn",     "nearest-insertion", "farthest-insertion",
                                                "greedy", "improved-greedy",   "dnn"};

inline constexpr std::array paper_moves{"2opt", "2path", "1.5opt", "comb1", "comb2"};

/// Runs the paper's methods one at a time, as a first restart does. Tours are in the file's
/// numbering, start at city 0 and keep their direction.
struct PaperRun {
    explicit PaperRun(const Instance& instance)
        : ordered(instance), best(instance, options, control) {}

    [[nodiscard]] NeighbourLists lists(int count) const {
        return nearest_neighbours(ordered.space, run.rank, count, run.stop);
    }

    [[nodiscard]] Order construct(std::string_view method) const {
        return from_city_0(
            ordered.to_file_numbers(kdtour::construct(find_construction(method), run)));
    }

    [[nodiscard]] Order improve(std::string_view method, const NeighbourLists& neighbours,
                                const Order& start) {
        Order tour = ordered.from_file_numbers(start);
        find_improvement(method).improve(tour, context(neighbours));
        return from_city_0(ordered.to_file_numbers(tour));
    }

    [[nodiscard]] static Order from_city_0(Order tour) {
        std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
        return tour;
    }

    [[nodiscard]] RestartContext context(const NeighbourLists& neighbours) {
        return {ordered,        plan, params, neighbours, no_candidates,      monitor, warm_start,
                monitor.stop(), 0,    1,      1,          ordered.file_number};
    }

    OrderedInstance ordered;
    Options options;
    Control control;
    Incumbent best; ///< takes no tour, and so does not need the instance to last
    Plan plan = plan_for(options);
    Params params = params_for(profile_of(ordered.space.measure()), plan);
    Monitor monitor{best, ordered, plan};
    NeighbourLists no_neighbours;
    Candidates no_candidates;
    WarmStart warm_start;
    RestartContext run = context(no_neighbours);
};

} // namespace kdtour::testing
