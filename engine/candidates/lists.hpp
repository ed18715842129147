#pragma once

#include "engine/ascent/ascent.hpp"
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

/// The `width` best edges of each city by alpha-nearness: by how much the minimum 1-tree under the
/// ascent's penalties grows if it must hold the edge. Ties go to the lower penalised cost.
///
/// They are chosen from the ascent's graph, the hub's edges and `base`, whose width limits theirs.
/// Fixed edges, and others that no search can add, come last. If the ascent has no penalties, or
/// `stop` fires, the width is 0.
[[nodiscard]] Candidates alpha_candidates(const OrderedInstance& instance, const Candidates& base,
                                          const Ascent& ascent, int width, const Stop& stop = {});

} // namespace kdtour
