#pragma once

#include "engine/model/ordered_instance.hpp"

namespace kdtour {

/// Whether the tour takes a forbidden connection.
[[nodiscard]] bool has_gap(const Space& space, const Order& tour);

/// Looks for a tour without such gaps, in at most so many `steps`. If it finds none, it leaves the
/// tour with fewer gaps or as it was.
void close_gaps(const OrderedInstance& instance, Order& tour, std::int64_t steps,
                std::uint64_t seed, const Stop& stop);

} // namespace kdtour
