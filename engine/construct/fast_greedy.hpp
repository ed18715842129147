#pragma once

#include "engine/candidates.hpp"

namespace kdtour {

/// The greedy tour, approximately, in near-linear time: takes candidate edges from the shortest
/// up, then does the same among the ends of the paths so far, until one path is left.
/// A seed other than 0 blurs the costs a little, so that each seed gives another tour.
/// If `stop` fires, the paths are joined along the curve.
[[nodiscard]] Order fast_greedy(const Problem& problem, const Candidates& candidates,
                                std::uint64_t seed, const Stop& stop);

} // namespace kdtour
