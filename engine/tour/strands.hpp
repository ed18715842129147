#pragma once

#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// Paths and cycles that cover the cities. Each is a splay tree of its cities in their order, so
/// that joining, cutting and every question take O(log n), amortised, and less among nearby cities.
class Strands {
public:
    /// Each city is a path.
    explicit Strands(City size) : nodes_(size), links_(size, NeighbourPair{}), count_(size) {}

    [[nodiscard]] City count() const { return count_; }
    [[nodiscard]] const TourNeighbours& links() const { return links_; }
    [[nodiscard]] bool is_end(City city) const { return links_[city].has(no_city); }

    [[nodiscard]] bool are_together(City a, City b);
    [[nodiscard]] bool is_on_cycle(City city);

    /// Whether two other cities of a path lie on the same side of `middle`.
    [[nodiscard]] bool are_on_one_side(City middle, City a, City b);

    /// Takes two ends. Those of one path close it to a cycle.
    void join(City a, City b);

    /// Takes two neighbours.
    void cut(City a, City b);

private:
    struct Node {
        std::array<City, 2> child{no_city, no_city};
        City parent = no_city;
        bool is_reversed = false; ///< its subtree is still to be mirrored
        Edge closing;             ///< at the root of a cycle: the edge from its last to its first
    };

    void unreverse(City city);
    void rotate(City city);
    void splay(City city);

    /// Makes `middle` the root, and returns its child that `other` is under.
    City branch_towards(City middle, City other);

    void concatenate(City last, City first);

    std::vector<Node> nodes_;
    TourNeighbours links_;
    City count_;
};

} // namespace kdtour
