#pragma once

#include "engine/model/ordered_instance.hpp"
#include "engine/tour/two_level_tour.hpp"

// A change within a region often pays only if the tour is connected anew far outside it. The
// cheapest way to do so is a few junctions, so a region takes those along.

namespace kdtour {

/// At most `count` junctions of the tour, by ascending cost of turning them, which may be negative.
/// Each turn alone adds a candidate edge, cuts no fixed one, and leaves two long subtours.
[[nodiscard]] std::vector<Junction> cheapest_junctions(const OrderedInstance& instance,
                                                       const Candidates& candidates,
                                                       const TwoLevelTour& tour, std::size_t count);

/// The tour leaves `region` by some paths. Kruskal's rule takes each of the `junctions` in turn
/// that links two of those paths which earlier ones have not linked. So however they are turned, no
/// subtour lies outside the region. They share no city with it or with each other, and those that
/// the tour no longer holds are left out.
[[nodiscard]] std::vector<Junction> junctions_around(const TwoLevelTour& tour,
                                                     std::span<const City> region,
                                                     std::span<const Junction> junctions);

} // namespace kdtour
