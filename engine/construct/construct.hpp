#pragma once

#include "engine/run.hpp"

namespace kdtour {

/// Throws `std::invalid_argument`, naming a method that can, if `method` would take hours here.
void check_scales(Construction method, const Space& space);

/// A first tour that holds the fixed edges. If the stop token fires, it is finished along the
/// curve at once.
[[nodiscard]] Order construct(Construction method, const Run& run);

} // namespace kdtour
