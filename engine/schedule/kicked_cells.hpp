#pragma once

#include "engine/candidates.hpp"
#include "engine/run.hpp"

namespace kdtour {

inline constexpr std::int64_t endless_kicks = std::numeric_limits<std::int64_t>::max();

/// Makes `count` kicks in all, or kicks until the run's token fires. Each round cuts the space into
/// other cells and kicks them in parallel, each as a part of its own. What a cell changed is then
/// made on the whole tour, as far as it leaves one tour with the other cells' changes.
void kick_in_cells(Order& tour, std::int64_t count, const Candidates& candidates, const Run& run);

} // namespace kdtour
