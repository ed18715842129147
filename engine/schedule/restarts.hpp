#pragma once

#include "engine/monitor.hpp"
#include "engine/plan.hpp"

namespace kdtour {

/// Runs the plan once for each restart, in parallel, and returns the best tour: merged from them
/// all, if the plan goes past the paper. `initial` is in the problem's numbering.
[[nodiscard]] Order run_restarts(const Problem& problem, const Options& options, const Plan& plan,
                                 SearchState initial, Monitor& monitor);

} // namespace kdtour
