#pragma once

#include "engine/restart_context.hpp"

namespace kdtour {

/// The method `eax`: seeds and evolves populations for as long as the `Budget` lasts, and merges
/// each into the tour. Time that pays for no further population goes to kicks.
void improve_by_evolution(Order& tour, const RestartContext& run);

} // namespace kdtour
