#pragma once

#include "spatial/costs.hpp"

// What `reduce` must know about a problem's costs before it can scale them. Each takes time in
// proportion to those that are stored.

namespace kdtour {

struct CostSummary {
    double lowest = 0;  ///< at most 0
    double highest = 0; ///< of the finite costs; at least 0
    std::int64_t infinite = 0;
    bool whole = true;
    bool symmetric = true;
};

[[nodiscard]] CostSummary summarise_costs(const Costs& costs);

/// The median of each row's least magnitude above 0, or 0 if there is none.
[[nodiscard]] double short_edge_of(const Costs& costs);

/// Whether two real costs differ at most in their last few bits, as doubles or as floats. A cost
/// far below `scale`, that of a short edge, may be the difference of larger numbers and have their
/// error.
[[nodiscard]] bool equal_but_for_rounding(double a, double b, double scale = 0);

/// If the costs are symmetric but for rounding, gives both directions their mean and returns true.
bool symmetrise(Costs& costs, double scale);

/// The cheapest way to connect all cities has this edge as its costliest. Every route has one that
/// costs as much.
struct Bottleneck {
    double cost = 0; ///< infinite if forbidden connections keep `to` from being reached from `from`
    City from = 0;
    City to = 0;
};

/// If it is `directed`, a way must lead from every city to every other. Otherwise an edge counts in
/// its cheaper direction.
[[nodiscard]] Bottleneck bottleneck_of(const Costs& costs, bool directed);

} // namespace kdtour
