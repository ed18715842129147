#include "engine/improve/exhaustive.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour {

Order shortest_of_all_tours(const Problem& problem) {
    Order best = problem.curve_tour();
    Cost shortest = tour_length(problem.space, best);
    Order tour(problem.size());
    std::iota(tour.begin(), tour.end(), 0);
    do {
        const Cost length = tour_length(problem.space, tour);
        if (length < shortest && problem.fixed.enforce(tour) == tour) {
            shortest = length;
            best = tour;
        }
    } while (std::next_permutation(tour.begin() + 1, tour.end()));
    return best;
}

} // namespace kdtour
