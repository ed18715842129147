#pragma once

#include "engine/part.hpp"
#include "engine/tour/two_level_tour.hpp"
#include "spatial/cells.hpp"

namespace kdtour {

/// The selected cities as a part, with its tour as `tour` passes through them.
[[nodiscard]] Part part_of(const TwoLevelTour& tour, const Selection& selection,
                           const Problem& problem, const Candidates& candidates);

} // namespace kdtour
