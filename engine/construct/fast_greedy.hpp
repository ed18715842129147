#pragma once

#include "engine/candidates.hpp"

namespace kdtour {

/// Scales each cost at random by up to `amount` more than 1, so that each seed gives another tour.
struct Blur {
    float amount = 0;
    std::uint64_t seed = 0;
};

/// The greedy tour, approximately, in near-linear time: takes candidate edges from the shortest
/// up, then does the same among the ends of the paths so far, until one path is left.
/// If `stop` fires, the paths are joined along the curve.
[[nodiscard]] Order fast_greedy(const Problem& problem, const Candidates& candidates, Blur blur,
                                const Stop& stop);

} // namespace kdtour
