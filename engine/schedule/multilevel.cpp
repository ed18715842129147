#include "engine/schedule/multilevel.hpp"

#include "engine/construct/fast_greedy.hpp"
#include "engine/schedule/descending_cells.hpp"
#include "engine/tuning.hpp"

namespace kdtour {

Order construct_multilevel(const RestartContext& run) {
    return fast_greedy(
        run.instance, run.candidates, blur_of(run), run.stop,
        [&](Order& tour, const OrderedInstance& coarse, const Candidates& candidates) {
            run.warm_start.descent_seconds +=
                descend_in_cells(tour, Moves::lin_kernighan,
                                 {coarse, candidates, run.stop,
                                  descent_rounds(coarse.space, tuned::multilevel_rounds)});
        });
}

} // namespace kdtour
