#pragma once

#include "engine/options.hpp"
#include "spatial/space.hpp"

// What the plan for some options says before any search, for those who schedule many.
// engine/schedule/ implements them. All throw `std::invalid_argument` for unusable options.

namespace kdtour {

/// Whether the search goes on past its first local optimum, and so can go on from a given tour.
[[nodiscard]] bool has_kicks_or_evolution(const Options& options);

/// Whether it would use up any time limit, and not end by itself.
[[nodiscard]] bool fills_its_time(const Options& options);

/// Roughly the seconds that it takes on one thread. Of two searches that fill the same time limit,
/// that of the larger instance counts as a trifle longer.
[[nodiscard]] double expected_seconds(SpaceSize size, const Options& options);

} // namespace kdtour
