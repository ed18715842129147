#pragma once

#include "engine/model/fixed_edges.hpp"
#include "engine/model/junction.hpp"
#include "spatial/candidates.hpp"

namespace kdtour {

/// An instance as the search sees it: renumbered along a space-filling curve, so that near cities
/// share cache lines.
struct OrderedInstance {
    explicit OrderedInstance(const Instance& instance);

    /// For cities that are in curve order already, and have no numbers in a file.
    OrderedInstance(Space ordered, FixedEdges edges)
        : space(std::move(ordered)), fixed(std::move(edges)) {}

    Space space;
    FixedEdges fixed;
    std::vector<City> file_number; ///< each city's number in the instance
    bool is_split = false;

    /// Those of a region, which lie far from all its other cities. A greedy tour takes them first,
    /// each turned one way or the other, since it could not mend a half-used one later.
    std::vector<Junction> junctions;

    [[nodiscard]] City size() const { return space.size; }

    /// Whether it visits every city once and holds the fixed edges.
    [[nodiscard]] bool is_tour(const Order& order) const;

    /// The cities along the curve, with the fixed edges kept: a poor tour that takes no time.
    [[nodiscard]] Order curve_tour() const;

    /// A tour whose edges give an ascent's graph many ways between clusters: that along the curve.
    /// A drawing does not know which clusters are near each other, so a table gets a random one.
    [[nodiscard]] Order connecting_tour() const;

    [[nodiscard]] Order from_file_numbers(std::span<const City> order) const;
    [[nodiscard]] Order to_file_numbers(std::span<const City> order) const;
};

/// Whether the tour gives every city its two cheapest edges, and so is optimal. That is common on a
/// full lattice, and in a matrix full of ties. The candidates, which may be none, only make the
/// answer quicker: for most tours one of the first cities has a cheaper one.
[[nodiscard]] bool takes_cheapest_edges(const Space& space, const Candidates& candidates,
                                        std::span<const City> tour);

} // namespace kdtour
