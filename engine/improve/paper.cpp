#include "engine/improve/paper.hpp"

#include "engine/improve/combination_opt.hpp"
#include "engine/improve/first_improvement.hpp"
#include "engine/improve/two_path.hpp"
#include "engine/tour/tour.hpp"
#include "spatial/metric.hpp"

namespace kdtour {
namespace {

/// Only a matrix can hold costs below zero.
Cost least_cost(const Space& space) {
    return space.matrix.empty() ? 0 : std::min(Cost{0}, std::ranges::min(space.matrix));
}

template <class Tour, class CostOf>
void improve_on(Board<Tour, CostOf> board, Improvement method, const NeighbourLists& lists,
                Cost length) {
    const std::vector<City> visits =
        method == Improvement::comb2 ? lists.density_order : positions_of(board.run.rank);
    const auto descend = [&](auto move) {
        FirstImprovement(board, std::move(move), lists, least_cost(board.run.problem.space))
            .descend(visits, length);
    };
    switch (method) {
    case Improvement::two_opt:
        return descend(TwoOpt(board));
    case Improvement::two_path:
        return descend(TwoPath(board));
    case Improvement::one_and_half_opt:
        return descend(OneAndHalfOpt(board));
    default:
        return descend(CombinationOpt(board));
    }
}

} // namespace

int paper_neighbour_count(City size) {
    const auto count = static_cast<int>(10 * std::log2(std::max(size, 1)));
    return count >= size ? size / 2 : count;
}

void improve_by_paper(Improvement method, Order& tour, const NeighbourLists& lists,
                      const Run& run) {
    if (lists.width == 0 || run.stop.requested()) {
        return;
    }
    const Cost length = tour_length(run.problem.space, tour);
    with_tour(tour, [&]<class Tour>(Tour& flippable) {
        with_metric(run.problem.space, [&]<class CostOf>(CostOf cost) {
            improve_on(Board<Tour, CostOf>{flippable, cost, run}, method, lists, length);
        });
    });
}

} // namespace kdtour
