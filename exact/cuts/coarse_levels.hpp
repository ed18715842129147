#pragma once

#include "exact/cuts/support.hpp"
#include "spatial/space.hpp"

namespace kdtour::exact {

/// The support as seen from ever farther away, with its cheapest edges contracted. A cut can only
/// have a great dual value if the edges that it counts are long. Such a cut spans whole clusters,
/// yet at some level it has only a few nodes. Needs a node for each city. Another seed gives other
/// levels.
[[nodiscard]] std::vector<Support> coarse_levels(const Support& support, const Space& space,
                                                 std::uint64_t seed);

} // namespace kdtour::exact
