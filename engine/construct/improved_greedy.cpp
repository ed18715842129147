// improved-greedy: greedy on c(i,j) - m(i) - m(j), where m is a city's mean cost to all the others,
// so that remote cities get their edges first. Multiplying by n - 1 keeps that in whole numbers.

#include "engine/construct/fragments.hpp"
#include "engine/construct/methods.hpp"
#include "spatial/cost_sums.hpp"

namespace kdtour {

Order improved_greedy(const Run& run) {
    std::vector<Cost> weights = cost_sums(run.problem.space, run.stop);
    for (Cost& weight : weights) {
        weight = -weight;
    }
    return join_fragments(run, run.problem.size() - 1, std::move(weights));
}

} // namespace kdtour
