#pragma once

#include "exact/lp/relaxation.hpp"

namespace kdtour::exact {

/// A tour crosses the border of a set twice, or at least four times. For a set of two cities that
/// says whether it has the edge between them.
using Split = std::array<CutRef, 2>;

/// Strong branching: tries some sets on both sides for a few pivots, and gives the one that raises
/// the value most. `lp` is solved. Nothing if the
/// solution is a tour all of whose edges are fixed or among `sides`.
[[nodiscard]] std::optional<Split> choose_split(const Relaxation& lp, const Domain& domain,
                                                std::span<const CutRef> sides, long double cutoff,
                                                const Stop& stop);

} // namespace kdtour::exact
