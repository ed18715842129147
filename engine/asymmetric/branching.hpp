#pragma once

#include "engine/asymmetric/assignment.hpp"

namespace kdtour {

struct BoundedTour {
    Order tour;     ///< of the split instance
    Cost bound = 0; ///< no tour costs less
};

/// Patches the cheapest assignment into a tour. If it has as few cycles as a random permutation,
/// a branch and bound over assignments follows (Carpaneto and Toth, 1980), which then mostly
/// proves a tour optimal. Its work is limited, and the same on any number of threads.
[[nodiscard]] BoundedTour tour_from_assignment(const Arcs& arcs, const Assignment& assignment,
                                               const Stop& stop);

/// The same from the start, in a share of the time left. Nothing if the assignment takes longer.
[[nodiscard]] std::optional<BoundedTour> assigned_tour(const Instance& split, const Stop& whole);

} // namespace kdtour
