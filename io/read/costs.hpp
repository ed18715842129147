#pragma once

#include "io/read/draft.hpp"

// The engine's costs for a draft. Both set `instance.space`, `real_valued` and `scale` of
// `draft.input`, as its `reduction` asks, and use up the draft's points or costs.

namespace kdtour {

/// The mean radius of the Earth, in metres.
inline constexpr double earth_radius = 6371008.8;

void price_points(Draft& draft);

/// Also sets `reduction.asymmetric` and `real_costs`.
void price_matrix(Draft& draft);

} // namespace kdtour
