#pragma once

#include "engine/asymmetric/arcs.hpp"
#include "engine/asymmetric/slope.hpp"

namespace kdtour {

/// A split instance as one of whole cities, where an edge costs what its two directions do
/// together. A slope cancels in that sum. On an open path it does not, so the extra city stays an
/// entrance and an exit, whose edges pay for the heights of the two ends.
class SymmetricPart {
public:
    /// The instance must outlive it, and allow each connection in both directions or in none.
    SymmetricPart(const Instance& split, const Slope& slope);

    [[nodiscard]] const Instance& instance() const { return instance_; }

    /// Whether its tours and the split instance's are the same, and rank alike.
    [[nodiscard]] bool is_exact() const { return is_exact_; }

    /// Whether each of its tours keeps all fixed arcs in one of its two directions.
    [[nodiscard]] bool keeps_arcs() const { return keeps_arcs_; }

    /// No less than the length of the directed tour, for a tour of this length; exactly that if it
    /// `is_exact`. Nothing where that cannot be told.
    [[nodiscard]] std::optional<Cost> directed_length(Cost length) const;

    /// If it `is_exact`: the length here of a directed tour, and the way back for a bound.
    [[nodiscard]] Cost own_length(Cost directed) const { return 2 * directed + offset_; }
    [[nodiscard]] Cost directed_bound(Cost bound) const { return (bound - offset_ + 1) >> 1; }

    /// The shorter of the tour's two directions, with each fixed path turned the way that it leads.
    [[nodiscard]] Order directed(Order tour) const;

    /// The way there, from a tour of the split instance.
    [[nodiscard]] Order undirected(const Order& tour) const;

private:
    [[nodiscard]] Order with_arcs_kept(Order order) const;

    const Instance& split_;
    Arcs arcs_;
    Instance instance_;
    Cost offset_ = 0; ///< keeps the edges of an open path's ends from being negative
    bool is_exact_ = false;
    bool keeps_arcs_ = false;
    bool may_turn_ = false; ///< a tour may take either direction
};

} // namespace kdtour
