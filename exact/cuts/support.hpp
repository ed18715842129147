#pragma once

#include "engine/tour/components.hpp"
#include "exact/model/cut.hpp"

namespace kdtour::exact {

/// How far the simplex method's weights may be off.
inline constexpr double simplex_noise = 1e-6;

/// The edges on which an LP's solution is above zero. A node may stand for several cities.
struct Support {
    Graph graph; ///< without loops or parallel edges
    std::vector<double> weights;
    std::vector<Intervals> members;
    City cities = 0;
    double noise = 0; ///< how far the weights may be off

    [[nodiscard]] bool is_rough() const { return noise > simplex_noise; }

    /// A cut that is violated by less is not worth its row.
    [[nodiscard]] double least_violation() const { return 1e-3 + 3 * noise; }
};

/// With a node for each city.
[[nodiscard]] Support support_of(Graph graph, std::vector<double> weights, double noise);

/// With one node for each component, in the order of their lowest nodes.
[[nodiscard]] Support contracted(const Support& support, Components& components);

/// Contracts edges of weight 1 whose ends have a total of 1 towards some third node, as long as
/// there are many (Padberg and Rinaldi). If a cut was violated, one still is, and most of the graph
/// is gone: above all, each path of such edges becomes one edge.
[[nodiscard]] Support shrunk(const Support& support);

} // namespace kdtour::exact
