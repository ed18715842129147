#pragma once

#include "spatial/space.hpp"
#include "spatial/stop.hpp"

namespace kdtour {

/// Each city's sum of costs to all the others. Prices n(n-1)/2 edges in parallel, with vector
/// instructions where `has_vector_sums`. If `stop` fires, the sums are incomplete.
[[nodiscard]] std::vector<Cost> cost_sums(const Space& space, const Stop& stop = {});

[[nodiscard]] bool has_vector_sums(const Space& space);

} // namespace kdtour
