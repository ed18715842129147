#include "engine/construct/construct.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {

void check_scales(Construction /*method*/, const Space& /*space*/) {}

Order construct(Construction /*method*/, const Run& run) {
    return run.problem.curve_tour();
}

} // namespace kdtour
