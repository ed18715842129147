#pragma once

#include "engine/improve/lin_kernighan.hpp"

namespace kdtour {

/// For the repair after a kick. On narrow lists nearly every
/// wrong step is a loss, so a chain can afford 3-opt moves all the way.
[[nodiscard]] inline Effort repair_effort(const Subproblem& subproblem) {
    const int depth = DescentParams::depth;
    const int breadth = DescentParams::breadth;
    return subproblem.is_narrow() ? Effort{depth, 2 * depth, {breadth, breadth, 2}, true}
                                  : Effort{depth, 2, {breadth, 2, 2}};
}

/// For a member, which is one of many, and under penalties, where it finds a shorter tour than the
/// full effort does without.
[[nodiscard]] inline Effort light_effort(const Subproblem& subproblem) {
    Effort effort = repair_effort(subproblem);
    if (!subproblem.is_narrow()) {
        effort.closes_all = subproblem.size() < Params::small_size;
        effort.depth = effort.closes_all ? DescentParams::small_depth : DescentParams::light_depth;
        effort.three_opt_levels = subproblem.is_penalised() ? 1 : effort.three_opt_levels;
    }
    return effort;
}

/// For the one descent of a tour that may be the result.
[[nodiscard]] inline Effort full_effort() {
    return {DescentParams::depth, 2, {DescentParams::full_breadth, DescentParams::breadth, 2}};
}

} // namespace kdtour
