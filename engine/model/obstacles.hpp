#pragma once

#include "engine/model/reduction.hpp"

namespace kdtour {

/// Throws `NoRouteFound`, with the reason, if a glance shows that every route would take a
/// forbidden connection: a city is cut off or has too few neighbours, one city is the only link
/// between the others, or forced edges contradict each other.
void check_obstacles(const Reduction& reduction, const CityId& id_of);

} // namespace kdtour
