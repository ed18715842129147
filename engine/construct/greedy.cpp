// greedy: take the cheapest edges first, skipping those that no tour could hold with the others.

#include "engine/construct/fragments.hpp"
#include "engine/construct/methods.hpp"

namespace kdtour {

Order greedy(const Run& run) {
    return join_fragments(run, 1, std::vector<Cost>(run.problem.size()));
}

} // namespace kdtour
