#pragma once

#include "engine/model/problem.hpp"

// What `reduce` must know about a problem's matrix before it can scale it. Each takes time in
// proportion to the matrix.

namespace kdtour {

struct CostSummary {
    double lowest = 0;     ///< at most 0
    double highest = 0;    ///< of the finite costs; at least 0
    double short_edge = 0; ///< the median of each row's least magnitude above 0, if there is any
    std::int64_t infinite = 0;
    bool whole = true;
    bool symmetric = true;
};

[[nodiscard]] CostSummary summarise_costs(const Problem& problem);

/// Whether two real costs differ at most in their last few bits, as doubles or as floats. A cost
/// far below `scale`, that of a short edge, may be the difference of larger numbers and have their
/// error.
[[nodiscard]] bool equal_but_for_rounding(double a, double b, double scale = 0);

/// If the matrix is symmetric but for rounding, gives both directions their mean and returns true.
bool symmetrise(Problem& problem, double scale);

/// The cheapest way to connect all cities has this edge as its costliest. Every route has one that
/// costs as much.
struct Bottleneck {
    double cost = 0; ///< infinite if forbidden connections keep `to` from being reached from `from`
    City from = 0;
    City to = 0;
};

[[nodiscard]] Bottleneck bottleneck_of(const Problem& problem, bool symmetric);

} // namespace kdtour
