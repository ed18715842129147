#pragma once

#include "engine/improve/lin_kernighan.hpp"
#include "engine/tuning.hpp"

namespace kdtour {

/// For one of many searches, such as the repair after a kick. On narrow lists nearly every wrong
/// step is a loss, so a chain can afford 3-opt moves all the way.
[[nodiscard]] inline Effort plain_effort(const Subproblem& subproblem, int depth,
                                         int three_opt_levels) {
    const std::array breadths{tuned::plain_first_breadth, tuned::plain_second_breadth, 2};
    return subproblem.is_narrow() ? Effort{tuned::penalised_depth,
                                           tuned::long_edge_depth,
                                           {breadths[0], breadths[0], 2},
                                           true}
                                  : Effort{depth, three_opt_levels, breadths};
}

[[nodiscard]] inline Effort member_effort(const Subproblem& subproblem) {
    if (subproblem.size() >= tuned::small_size) {
        return plain_effort(subproblem, tuned::member_depth, tuned::member_three_opt_levels);
    }
    Effort effort = plain_effort(subproblem, tuned::small_member_depth,
                                 subproblem.is_penalised() ? tuned::member_three_opt_levels
                                                           : tuned::three_opt_levels);
    effort.closes_all = true;
    return effort;
}

/// For the one descent of a tour that may be the result.
[[nodiscard]] inline Effort usual_effort() {
    return {tuned::usual_depth,
            tuned::three_opt_levels,
            {tuned::first_breadth, tuned::second_breadth, 2}};
}

} // namespace kdtour
