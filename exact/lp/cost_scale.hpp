#pragma once

#include "spatial/space.hpp"

namespace kdtour::exact {

/// How an instance's costs become those of its LPs, which floating point must tell apart. Each city
/// has a base that all its edges lose, and what is left is counted in a unit of a power of two.
class CostScale {
public:
    /// `edges` are some cheap ones at each city.
    CostScale(const Space& space, std::span<const Edge> edges);

    [[nodiscard]] const Space& space() const { return space_; }
    [[nodiscard]] double unit() const { return unit_; }
    [[nodiscard]] Cost base(City city) const { return bases_[city]; }

    /// What every tour loses.
    [[nodiscard]] long double all_bases() const { return all_bases_; }

    /// Exactly, and not yet in the unit.
    [[nodiscard]] Cost above_bases(Edge edge) const {
        return space_.cost(edge.a, edge.b) - bases_[edge.a] - bases_[edge.b];
    }

    [[nodiscard]] double lp_cost(Edge edge) const;

    /// About the size of the differences between an edge and its rivals, in the unit; above 0.
    [[nodiscard]] float around(Edge edge, double lp_cost) const {
        return static_cast<float>(std::max(lp_cost, 0.0)) + spreads_[edge.a] + spreads_[edge.b];
    }

private:
    const Space& space_;
    std::vector<Cost> bases_;
    std::vector<float> spreads_;
    long double all_bases_ = 0;
    double unit_ = 1;
};

} // namespace kdtour::exact
