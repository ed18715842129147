#pragma once

#include "engine/candidates/quadrant.hpp"
#include "engine/params.hpp"
#include "engine/search_position.hpp"

namespace kdtour {

/// Where a search stands when it wants lists.
struct ListNeed {
    double members = 0;                           ///< that its budget affords
    std::optional<std::uint64_t> population = {}; ///< its number; nothing for the first descent
    ListKind current = ListKind::quadrant;
};

/// The one place that decides which candidates a search gets.
[[nodiscard]] ListKind choose_lists(const ListNeed& need, const Plan& plan, const Params& params);

/// Lists of that kind, from the `nearest` cities. Those by alpha-nearness also hold the nearest in
/// each quadrant, which alpha-nearness misses between clusters; narrow ones do not. `tour` connects
/// the ascent's graph. The ascent is left out if `saved` holds one for this kind, and is saved
/// there otherwise. If `stop` fires, the width is 0.
[[nodiscard]] Candidates make_lists(ListKind kind, const OrderedInstance& instance,
                                    const Candidates& nearest, const Order& tour,
                                    const ListParams& params, SavedAscent& saved, const Stop& stop);

} // namespace kdtour
