#pragma once

#include "engine/model/reduction.hpp"

// The steps of `reduce` that give the instance its integer costs. Both set `instance.space`,
// `real_valued`, `scale` and `rescaled` of a reduction that has its cities, ends and fixed edges,
// and use up the problem's points or costs.

namespace kdtour {

void reduce_points(Problem& problem, Reduction& reduction);

/// Also sets `asymmetric`, and all that concerns forbidden and capped costs.
/// `needed_cost`, if above 0, is a cost that good tours are known to reach. The scale then suits
/// it.
void reduce_matrix(Problem& problem, Reduction& reduction, double needed_cost = 0);

/// The most that a scaled real cost is as a rule, which keeps twelve digits of the longest edge.
inline constexpr double usual_cost_limit = 0x1p40;

/// The most that it is where a few long edges would leave the others too few digits. Computing a
/// distance of this size is still exact to less than a unit.
inline constexpr double widest_cost_limit = 0x1p50;

/// The most that a tour of scaled real costs may be, which leaves headroom for the bound's
/// penalties.
inline constexpr double widest_tour_limit = 0x1p57;

/// A short edge of fewer units than this is rounded coarsely enough to mislead the search.
inline constexpr double fewest_units = 0x1p10;

/// The power of two that brings `span` closest below `limit`, as far as numbers of up to
/// `magnitude` stay finite.
[[nodiscard]] double scale_for(double span, double limit, double magnitude = 1);

/// Throws `std::invalid_argument` if so many edges of this cost do not add up safely.
void check_fits(const Reduction& reduction, double longest_edge, double edges);

/// Adds the warning that the scale is coarse for short edges, which cost about `short_edge`.
void warn_of_precision(Reduction& reduction, double short_edge, std::string_view remedy);

} // namespace kdtour
