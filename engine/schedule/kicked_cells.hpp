#pragma once

#include "engine/restart_context.hpp"

namespace kdtour {

/// Makes `count` kicks in all, or kicks until the run's token fires. Each round cuts the space into
/// other cells and kicks them in parallel, each as a subproblem of its own. What a cell changed is
/// then made on the whole tour, as far as it leaves one tour with the other cells' changes.
void kick_in_cells(Order& tour, std::int64_t count, const RestartContext& run);

/// The method `kicks`.
void improve_by_kicks(Order& tour, const RestartContext& run);

} // namespace kdtour
