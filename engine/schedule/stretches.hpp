#pragma once

#include "engine/improve/descent.hpp"
#include "engine/run.hpp"

namespace kdtour {

/// A descent on all threads. The tour is cut into stretches, which never conflict: first short
/// ones that stay in cache, then long ones that see the moves between those.
void descend_in_stretches(Order& tour, Moves moves, const Candidates& candidates, const Run& run);

} // namespace kdtour
