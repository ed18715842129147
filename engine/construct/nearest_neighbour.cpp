// nn: from city 1, go to the unvisited city of least cost, again and again.

#include "engine/construct/methods.hpp"
#include "engine/construct/walk.hpp"

namespace kdtour {

Order nearest_neighbour(const Run& run) {
    const CostTree tree(run.problem.space);
    Walk walk(run, tree);
    walk.cover(first_city(run), [](City) { return true; });
    return walk.finish();
}

} // namespace kdtour
