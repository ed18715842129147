#pragma once

#include "base/stop.hpp"
#include "engine/model/instance.hpp"

// Adding p(j) - p(i) to the cost of each arc from i to j changes no round trip. Hills, wind and a
// tilted table all do that. Yet it makes the cheapest arcs of every city lead downhill, and so
// misleads the candidates and the ascent.

namespace kdtour {

/// That part of a split instance's costs. The city that closes an open path has no part in the fit.
struct Slope {
    std::vector<Cost> heights; ///< twice p, which makes it whole

    /// Whether the costs are symmetric without it.
    bool is_exact = false;

    /// How much the two directions of short edges differ without it, over how much those edges
    /// differ among each other. Infinite if some connection is allowed in one direction only.
    double asymmetry = 0;
};

/// Nothing if `stop` fires.
[[nodiscard]] std::optional<Slope> slope_of(const Instance& split, const Stop& stop);

/// The costs without the slope, under which every tour is as long as before. Nothing if their
/// cheapest arcs say no more about good tours, as where the slope is only noise.
[[nodiscard]] std::optional<Matrix> levelled(const Instance& split, const Slope& slope);

} // namespace kdtour
