#pragma once

#include "engine/plan.hpp"
#include "spatial/space.hpp"

namespace kdtour {

/// The most members that a search gives a population that it sizes to the time. They fit in
/// `allowed`, which is `Control::memory`, unless not even the fewest do.
[[nodiscard]] int affordable_members(SpaceSize space, const Plan& plan, int threads,
                                     std::optional<std::size_t> allowed);

} // namespace kdtour
