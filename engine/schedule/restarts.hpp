#pragma once

#include "engine/monitor.hpp"

namespace kdtour {

/// Runs the plan once for each restart, in parallel, and returns the best tour: merged from them
/// all, if the plan goes past the paper.
[[nodiscard]] Order run_restarts(const OrderedInstance& instance, const Plan& plan,
                                 SearchPosition position, Monitor& monitor);

} // namespace kdtour
