#pragma once

#include "engine/run.hpp"

// The paper's constructions. Each returns distinct cities in tour order: all of them, unless the
// stop token fires. `construct` adds whatever is missing and sees to the fixed edges.

namespace kdtour {

[[nodiscard]] Order nearest_neighbour(const Run& run);
[[nodiscard]] Order nearest_insertion(const Run& run);
[[nodiscard]] Order farthest_insertion(const Run& run);
[[nodiscard]] Order greedy(const Run& run);
[[nodiscard]] Order improved_greedy(const Run& run);
[[nodiscard]] Order divided_nearest_neighbour(const Run& run);

/// The city that the rules call city 1.
[[nodiscard]] City first_city(const Run& run);

} // namespace kdtour
