#pragma once

#include "engine/model/ordered_instance.hpp"
#include "engine/tour/neighbours.hpp"
#include "spatial/candidates.hpp"

namespace kdtour {

/// Closed walks that cover all cities.
struct Cycles {
    Order cities;             ///< one cycle after another, so a tour if there is only one
    std::vector<City> starts; ///< where each begins in `cities`, and where the last ends

    [[nodiscard]] City count() const { return static_cast<City>(starts.size()) - 1; }
};

/// Follows every city's two neighbours, in parallel. Each cycle has three cities or more.
[[nodiscard]] Cycles trace_cycles(const TourNeighbours& neighbours);

/// One tour from cycles that cover all cities, joined by the cheapest 2-exchanges among the
/// candidates, whose new edges it appends to `added`. Returns nothing if some have no such
/// exchange.
[[nodiscard]] Order join_subtours(TourNeighbours neighbours, const OrderedInstance& instance,
                                  const Candidates& candidates, std::vector<Edge>& added);

} // namespace kdtour
