#pragma once

#include "base/stop.hpp"
#include "engine/asymmetric/arcs.hpp"

namespace kdtour {

/// The cheapest way to give each city another as its successor. Every tour is such an assignment,
/// so none costs less.
struct Assignment {
    std::vector<City> next;
    Cost cost = 0;
    /// Less the prices of their heads, no arc of a city is cheaper than the one it is assigned.
    std::vector<Cost> price;
};

/// Keeps the fixed arcs. Nothing if it is stopped, or would take many times longer than reading the
/// matrix does.
[[nodiscard]] std::optional<Assignment> cheapest_assignment(const Arcs& arcs, const Stop& stop);

} // namespace kdtour
