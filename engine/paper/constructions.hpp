#pragma once

#include "engine/restart_context.hpp"
#include "spatial/cost_tree.hpp"

#include <algorithm>

// The paper's constructions, each a `Construction::build`.

namespace kdtour {

[[nodiscard]] Order nearest_neighbour(const RestartContext& run);
[[nodiscard]] Order nearest_insertion(const RestartContext& run);
[[nodiscard]] Order farthest_insertion(const RestartContext& run);
[[nodiscard]] Order greedy(const RestartContext& run);
[[nodiscard]] Order improved_greedy(const RestartContext& run);
[[nodiscard]] Order divided_nearest_neighbour(const RestartContext& run);

void check_improved_greedy_size(const Space& space);

/// The city that the rules call city 1.
[[nodiscard]] inline City first_city(const RestartContext& run) {
    return static_cast<City>(std::ranges::min_element(run.rank) - run.rank.begin());
}

/// The city of greatest `CostTree::separation` from `from`; in a tie, the one of lowest rank.
[[nodiscard]] City farthest_from(const CostTree& tree, std::span<const City> rank, City from);

/// The two cities farthest apart, lower rank first; in a tie, the pair of lowest ranks.
/// If `stop` fires, some pair. Needs two cities.
[[nodiscard]] Edge farthest_pair(const CostTree& tree, std::span<const City> rank,
                                 const Stop& stop);

} // namespace kdtour
