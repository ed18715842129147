#pragma once

#include "base/stop.hpp"
#include "engine/asymmetric/arcs.hpp"

namespace kdtour {

/// The cheapest way to give each city another as its successor. Every tour is such an assignment,
/// so none costs less.
struct Assignment {
    std::vector<City> next;
    Cost cost = 0;
    /// Less the prices of their heads, no arc of a city is cheaper than the one it is assigned.
    std::vector<Cost> price;
};

/// Keeps the fixed arcs. Nothing if it is stopped, or would take many times longer than reading the
/// matrix does.
[[nodiscard]] std::optional<Assignment> cheapest_assignment(const Arcs& arcs, const Stop& stop);

// Tours of a split instance that keep its fixed arcs, and lead from every entrance to its exit.

/// The cycles of a permutation, each from its lowest city.
[[nodiscard]] std::vector<Order> cycles_of(std::vector<City> next);

/// Joins the cycles of `next` into one, always the smallest to another by a cheap exchange of
/// two successors (Karp's patching).
[[nodiscard]] Order patched_tour(const Arcs& arcs, std::vector<City> next);

/// Always takes the cheapest arc to a city not yet visited. It takes one pass over the costs.
[[nodiscard]] Order nearest_arc_tour(const Arcs& arcs);

struct BoundedTour {
    Order tour;     ///< of the split instance
    Cost bound = 0; ///< no tour costs less
};

/// Patches the cheapest assignment into a tour. If it has as few cycles as a random permutation,
/// a branch and bound over assignments follows (Carpaneto and Toth, 1980), which then mostly
/// proves a tour optimal. Its work is limited, and the same on any number of threads.
[[nodiscard]] BoundedTour tour_from_assignment(const Arcs& arcs, const Assignment& assignment,
                                               const Stop& stop);

/// Whether the instance is split, and no graph so sparse that the passes over all pairs of cities
/// would take longer than its search.
[[nodiscard]] bool is_worth_assigning(const Instance& instance);

/// `tour_from_assignment` from the start, in a share of the time left. Nothing if the assignment
/// takes longer.
[[nodiscard]] std::optional<BoundedTour> assigned_tour(const Instance& split, const Stop& whole);

} // namespace kdtour
