#pragma once

#include "engine/part.hpp"

namespace kdtour {

/// Kicks a tour of the part `count` times, or until `stop` fires: makes a double bridge among four
/// nearby cities, repairs it by Lin-Kernighan, and takes it all back if the tour has grown.
/// Returns the gain. For parts of a few thousand cities, as it uses the array tour.
Cost kick(const Part& part, Order& tour, std::int64_t count, std::uint64_t seed, const Stop& stop);

} // namespace kdtour
