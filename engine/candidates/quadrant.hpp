#pragma once

#include "base/stop.hpp"
#include "engine/model/ordered_instance.hpp"
#include "spatial/space.hpp"

namespace kdtour {

/// Quadrant neighbours, or the cheapest entries of a matrix's rows, by ascending cost. The width is
/// at most the number of other cities. If `stop` fires, it is 0.
[[nodiscard]] Candidates quadrant_candidates(const Space& space, int width, const Stop& stop = {});

/// Puts each list in the order of its costs, with the candidates' penalties. Needs points.
void sort_lists(Candidates& candidates, const Space& space, const Stop& stop = {});

/// A city with two fixed edges takes no other. Where that would waste a place in the average list,
/// the other cities' lists look past such cities, and hold them only at the end.
[[nodiscard]] Candidates quadrant_candidates(const OrderedInstance& instance, int width,
                                             const Stop& stop = {});

} // namespace kdtour
