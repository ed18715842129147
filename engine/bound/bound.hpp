#pragma once

#include "base/stop.hpp"
#include "engine/model/ordered_instance.hpp"

namespace kdtour {

/// A length that no tour is shorter than: close to the Held-Karp bound, given the time. It ends by
/// itself, at once if it reaches the length of `tour`, which may be any valid one. It fits itself
/// to `stop`'s deadline; stopped before it has anything better, it counts only the fixed edges.
/// Without a deadline the result is the same on any number of threads.
[[nodiscard]] Cost held_karp_bound(const OrderedInstance& ordered, std::span<const City> tour,
                                   const Stop& stop = {});

} // namespace kdtour
