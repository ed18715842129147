#pragma once

#include "base/stop.hpp"
#include "exact/cuts/support.hpp"
#include "spatial/space.hpp"

// Separation: the search for cuts that an LP's solution violates. Each of these gives the same cuts
// on any number of threads.

namespace kdtour::exact {

using Cuts = std::vector<CutRef>;

/// At least one, if any subtour cut is violated.
[[nodiscard]] Cuts subtour_cuts(const Support& support);

/// Blossoms, which on a shrunk graph are combs. It is a quick guess, for any graph.
[[nodiscard]] Cuts blossom_cuts(const Support& support);

/// Domino-parity cuts. It misses few where the graph is nearly planar and no subtour is violated.
/// The seed chooses the regions of a large graph, and the edges that a region loses to be planar.
[[nodiscard]] Cuts domino_parity_cuts(const Support& support, std::uint64_t seed, const Stop& stop);

/// Cuts of any form, each among a few neighbouring nodes. It is slow. The seed chooses the nodes.
[[nodiscard]] Cuts local_cuts(const Support& support, std::uint64_t seed, const Stop& stop);

/// Those of `known` that are violated. Needs a node for each city.
[[nodiscard]] Cuts violated_among(std::span<const CutRef> known, const Support& support);

/// All of the above, the slow ones only if the quick ones find little, and local cuts and coarse
/// levels only if it `is_thorough`. Some may be found twice, and some may not be violated after
/// all.
[[nodiscard]] Cuts separate(const Support& support, const Space& space,
                            std::span<const CutRef> pool, bool is_thorough, std::uint64_t seed,
                            const Stop& stop);

} // namespace kdtour::exact
