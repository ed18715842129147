#include "spatial/cost_tree.hpp"

#include "spatial/metric.hpp"

#include <numbers>

namespace kdtour {
namespace {

/// In radians. Covers the error of an arc taken from a cosine or from a chord, at their worst.
constexpr double arc_error = 1e-7;

BoxTree<3> boxes_of(const Space& space) {
    return space.has_points() ? BoxTree<3>(space)
                              : BoxTree<3>(std::vector<BoxTree<3>::Place>(space.size));
}

double square_of(const std::array<double, 3>& gaps) {
    return gaps[0] * gaps[0] + gaps[1] * gaps[1] + gaps[2] * gaps[2];
}

} // namespace

double cost_per_unit(const Space& space) {
    if (space.is_spherical()) {
        return (space.cost_ceiling() - 2) / std::numbers::pi; // the ceiling is a half turn, plus 2
    }
    switch (space.metric) {
    case Metric::att:
        return 1 / std::sqrt(10.0);
    case Metric::max_2d:
        return 1 / std::numbers::sqrt2;
    case Metric::max_3d:
        return std::numbers::inv_sqrt3;
    default:
        return 1;
    }
}

CostTree::CostTree(const Space& space)
    : space_(space), boxes_(boxes_of(space)), scale_(cost_per_unit(space)) {}

inline CostTree::Gaps CostTree::least_gaps(City city, std::size_t node) const {
    const auto& box = boxes_.box(node);
    const auto& at = boxes_.place(city);
    const auto gap = [&](int axis) {
        return std::abs(std::min(std::max(at[axis], box.low[axis]), box.high[axis]) - at[axis]);
    };
    return {gap(0), gap(1), gap(2)};
}

inline CostTree::Gaps CostTree::most_gaps(City city, std::size_t node) const {
    const auto& box = boxes_.box(node);
    const auto& at = boxes_.place(city);
    const auto gap = [&](int axis) {
        return std::max(at[axis] - box.low[axis], box.high[axis] - at[axis]);
    };
    return {gap(0), gap(1), gap(2)};
}

/// Flat metrics repeat the arithmetic of `Space::cost`, whose every step is monotone. Arcs cannot,
/// and are widened by `error`.
inline Cost CostTree::cost_across(const Gaps& gaps, double error) const {
    switch (space_.metric) {
    case Metric::euc_2d:
    case Metric::euc_3d:
        return round_half_up(std::sqrt(square_of(gaps)));
    case Metric::ceil_2d:
        return round_up(std::sqrt(square_of(gaps)));
    case Metric::att:
        return round_up(std::sqrt(square_of(gaps) / 10.0));
    case Metric::man_2d:
    case Metric::man_3d:
        return round_half_up(gaps[0] + gaps[1] + gaps[2]);
    case Metric::max_2d:
    case Metric::max_3d:
        return round_half_up(std::max({gaps[0], gaps[1], gaps[2]}));
    case Metric::matrix:
        return error < 0 ? -max_tour_cost : max_tour_cost;
    default:
        const double chord = std::sqrt(square_of(gaps));
        const double arc = chord < 1e-3 ? chord : 2 * std::asin(std::min(1.0, chord / 2));
        const double length = scale_ * std::max(0.0, arc + error);
        return static_cast<Cost>(length + (space_.metric == Metric::sphere ? 0.5 : 1.0));
    }
}

bool CostTree::touches_wildcard(City city, std::size_t node) const {
    const std::size_t leaf = boxes_.leaf_of(space_.wildcard);
    return city == space_.wildcard || leaf >> (std::bit_width(leaf) - std::bit_width(node)) == node;
}

Cost CostTree::least_cost(City city, std::size_t node) const {
    if (space_.wildcard != no_city && space_.has_points() && touches_wildcard(city, node)) {
        return 0;
    }
    return cost_across(least_gaps(city, node), -arc_error);
}

Cost CostTree::most_cost(City city, std::size_t node) const {
    return cost_across(most_gaps(city, node), arc_error);
}

Cost CostTree::separation(City a, City b) const {
    return is_plain_plane(space_) ? square_key(squared_distance(space_.points[a], space_.points[b]))
                                  : space_.cost(a, b);
}

Cost CostTree::least_separation(City city, std::size_t node) const {
    return is_plain_plane(space_) ? square_key(square_of(least_gaps(city, node)))
                                  : least_cost(city, node);
}

Cost CostTree::most_separation(City city, std::size_t node) const {
    return is_plain_plane(space_) ? square_key(square_of(most_gaps(city, node)))
                                  : most_cost(city, node);
}

} // namespace kdtour
