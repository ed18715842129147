#pragma once

#include "engine/improve/descent.hpp"
#include "engine/run.hpp"

namespace kdtour {

/// A descent on all threads: in small cells that stay in cache, then across their seams, then in
/// wide cells for the long edges. Cells that are each valid may leave subtours together; those are
/// joined after each round.
void descend_in_cells(Order& tour, Moves moves, const Candidates& candidates, const Run& run);

} // namespace kdtour
