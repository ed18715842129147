#pragma once

#include "engine/candidates/quadrant.hpp"

namespace kdtour {

/// Which candidates a search gets. Each kind past `none` suits a longer one.
enum class Refinement {
    none,
    hasty, ///< for one descent: as `brief`, but with no more steps for narrow lists
    brief, ///< the penalties of a short Held-Karp ascent
    deep,  ///< those of a long one, and the most alpha-near edges
    wide,  ///< likewise, in longer lists
    plain, ///< long quadrant lists and no penalties, for the instances that mislead the ascent
};

/// Lists by alpha-nearness also hold the nearest neighbour in each quadrant, which alpha-nearness
/// misses between clusters. In three dimensions and on a scattered matrix they do not, and are
/// narrow, even after a brief ascent. `tour` connects the ascent's graph. If `stop` fires, the
/// width is 0. With `must_rise` it is also 0 for points whose ascent has not raised the bound.
[[nodiscard]] Candidates refined_candidates(const OrderedInstance& instance, const Candidates& base,
                                            const Order& tour, Refinement level, const Stop& stop,
                                            bool must_rise = false);

} // namespace kdtour
