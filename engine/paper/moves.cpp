#include "engine/paper/moves.hpp"

#include "engine/paper/combination_opt.hpp"
#include "engine/paper/first_improvement.hpp"
#include "engine/paper/two_path.hpp"
#include "engine/tour/tour.hpp"
#include "spatial/metric.hpp"

namespace kdtour {
namespace {

template <template <class, class> class Move>
void descend_by(Order& tour, std::span<const City> visits, const RestartContext& run) {
    if (run.neighbours.width == 0 || run.stop.requested()) {
        return;
    }
    const Space& space = run.instance.space;
    const Cost length = tour_length(space, tour);
    with_tour(tour, [&]<class Tour>(Tour& flippable) {
        with_metric(space, [&]<class CostOf>(CostOf cost) {
            const MoveContext<Tour, CostOf> context{flippable, cost, run};
            FirstImprovement(context, Move<Tour, CostOf>(context), run.neighbours,
                             space.matrix.least())
                .descend(visits, length);
        });
    });
    run.monitor.offer(tour, tour_length(space, tour));
}

} // namespace

int paper_neighbour_count(City size) {
    const auto count = static_cast<int>(10 * std::log2(std::max(size, 1)));
    return count >= size ? size / 2 : count;
}

void improve_by_two_opt(Order& tour, const RestartContext& run) {
    descend_by<TwoOpt>(tour, positions_of(run.rank), run);
}

void improve_by_two_path(Order& tour, const RestartContext& run) {
    descend_by<TwoPath>(tour, positions_of(run.rank), run);
}

void improve_by_one_and_half_opt(Order& tour, const RestartContext& run) {
    descend_by<OneAndHalfOpt>(tour, positions_of(run.rank), run);
}

void improve_by_comb1(Order& tour, const RestartContext& run) {
    descend_by<CombinationOpt>(tour, positions_of(run.rank), run);
}

void improve_by_comb2(Order& tour, const RestartContext& run) {
    descend_by<CombinationOpt>(tour, run.neighbours.density_order, run);
}

} // namespace kdtour
