#pragma once

#include "engine/restart_context.hpp"

namespace kdtour {

/// Scales each cost at random by up to `amount` more than 1, so that each seed gives another tour.
struct Noise {
    float amount = 0;
    std::uint64_t seed = 0;
};

/// Improves a tour of the ends of some paths, in which each path is a fixed edge.
using ImproveCoarse = std::function<void(Order&, const OrderedInstance&, const Candidates&)>;

/// The greedy tour, approximately, in near-linear time: takes candidate edges from the shortest
/// up, then does the same among the ends of the paths so far, until one path is left.
/// If `stop` fires, or no allowed edge is left, the paths are joined along the curve.
[[nodiscard]] Order fast_greedy(const OrderedInstance& instance, const Candidates& candidates,
                                Noise noise, const Stop& stop, const ImproveCoarse& improve = {});

/// None for the first restart of the default seed.
[[nodiscard]] Noise noise_of(const RestartContext& run);

/// The method `fast-greedy`.
[[nodiscard]] Order construct_fast_greedy(const RestartContext& run);

} // namespace kdtour
