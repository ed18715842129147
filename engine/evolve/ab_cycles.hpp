#pragma once

#include "base/random.hpp"
#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// The edges in which tours A and B differ, split at random into closed walks that take an edge of
/// A and an edge of B in turn.
class AbCycles {
public:
    explicit AbCycles(City size);

    void decompose(const TourNeighbours& a, const TourNeighbours& b, Random& random);

    [[nodiscard]] std::size_t count() const { return starts_.size() - 1; }

    /// The edges that A has and B lacks.
    [[nodiscard]] std::size_t edge_count() const { return cities_.size() / 2; }

    /// The cities along one cycle. The edge from an even place to the next is A's.
    [[nodiscard]] std::span<const City> operator[](std::size_t cycle) const {
        return {cities_.data() + starts_[cycle], cities_.data() + starts_[cycle + 1]};
    }

private:
    struct Node {
        /// The unused edges of A and of B here. A single one is `high`.
        std::array<NeighbourPair, 2> unused;
        /// Where the walk stood here, about to take an edge of A or of B; -1 if it has not.
        std::array<City, 2> visit{-1, -1};
    };

    void walk_from(City start, Random& random);

    Buffer<Node> nodes_;     ///< set only where A and B differ
    Buffer<City> differing_; ///< the cities of each block at which A and B differ, from its start
    std::vector<std::span<const City>> blocks_;
    std::vector<City> walk_;
    std::vector<City> cities_;
    std::vector<std::size_t> starts_{0};
};

} // namespace kdtour
