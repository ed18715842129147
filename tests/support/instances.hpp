#pragma once

#include "base/random.hpp"
#include "engine/model/instance.hpp"

namespace kdtour::testing {

/// How the cities of a random instance lie. All but the first two are full of ties.
enum class Layout { uniform, clustered, lattice, duplicates, collinear, coincident };

inline constexpr std::array all_layouts{Layout::uniform,    Layout::clustered, Layout::lattice,
                                        Layout::duplicates, Layout::collinear, Layout::coincident};

inline constexpr std::array all_metrics{
    Metric::euc_2d, Metric::ceil_2d, Metric::att, Metric::man_2d, Metric::max_2d, Metric::euc_3d,
    Metric::man_3d, Metric::max_3d,  Metric::geo, Metric::geom,   Metric::sphere, Metric::matrix};

/// The matrix of `cost(a, b)`, which is asked once for each edge, with `a` above `b`.
[[nodiscard]] Space matrix_space(City size, const std::function<Cost(City, City)>& cost);

/// Puts `change(cost)` in place of each cost of a matrix. Points stay as they are.
void change_costs(Space& space, const std::function<Cost(Cost)>& change);

/// A matrix has random costs, which break the triangle inequality.
[[nodiscard]] Instance random_instance(Random& random, City size, Layout layout = Layout::uniform,
                                       Metric metric = Metric::euc_2d);

/// A city at every point of a lattice.
[[nodiscard]] Instance lattice_instance(int columns, int rows, Point step);

[[nodiscard]] Order random_order(Random& random, City size);

/// Fixes about `share` of the edges of a random tour.
void fix_random_edges(Random& random, Instance& instance, double share);

/// The optimal length, by dynamic programming over subsets. For up to about 14 cities.
[[nodiscard]] Cost optimal_length(const Instance& instance);

} // namespace kdtour::testing
