#pragma once

#include "spatial/candidates.hpp"
#include "spatial/space.hpp"

namespace kdtour {

/// Whether the tour gives every city its two cheapest edges, and so is optimal. That is common on a
/// full lattice, and in a matrix full of ties. The candidates, which may be none, only make the
/// answer quicker: for most tours one of the first cities has a cheaper one.
[[nodiscard]] bool takes_cheapest_edges(const Space& space, const Candidates& candidates,
                                        std::span<const City> tour);

} // namespace kdtour
