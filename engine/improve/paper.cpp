#include "engine/improve/paper.hpp"

#include "engine/tour/tour.hpp"
#include "spatial/metric.hpp"

namespace kdtour {

int paper_neighbour_count(City size) {
    const auto count = static_cast<int>(10 * std::log2(std::max(size, 1)));
    return count >= size ? size / 2 : count;
}

void improve_by_paper(Improvement /*method*/, Order& order, const NeighbourLists& lists,
                      const Run& run) {
    const GeneralCost cost{&run.problem.space};
    const FixedEdges& fixed = run.problem.fixed;
    with_tour(order, [&](auto& tour) {
        for (bool changed = true; changed;) {
            changed = false;
            for (City a = 0; a < tour.size() && !run.stop.requested(); ++a) {
                const City b = tour.next(a);
                for (const City c : lists.of(a)) {
                    const City d = tour.next(c);
                    if (c != b && d != a && cost(a, b) + cost(c, d) > cost(a, c) + cost(b, d) &&
                        !fixed.contains(a, b) && !fixed.contains(c, d)) {
                        tour.flip(b, c);
                        changed = true;
                        break;
                    }
                }
            }
        }
    });
}

} // namespace kdtour
