#pragma once

#include "engine/model/instance.hpp"
#include "engine/model/problem.hpp"

#include <algorithm>

// The reduction of an open path to a round trip: one more city, the last, which costs nothing to or
// from any other.

namespace kdtour {

/// Adds the arcs that tie the extra city to those ends that are given.
inline void tie_ends(Ends ends, City extra, std::vector<Edge>& fixed_edges) {
    if (ends.start != no_city) {
        fixed_edges.push_back({extra, ends.start});
    }
    if (ends.end != no_city) {
        fixed_edges.push_back({ends.end, extra});
    }
}

[[nodiscard]] inline Order closed_path(Route path) {
    path.push_back(static_cast<City>(path.size()));
    return path;
}

/// The way back: cuts the tour at the extra city, and turns it to suit the ends.
[[nodiscard]] inline Route opened_tour(Order tour, Ends ends) {
    std::rotate(tour.begin(), std::ranges::max_element(tour) + 1, tour.end());
    tour.pop_back();
    if (tour.back() == ends.start || tour.front() == ends.end) {
        std::ranges::reverse(tour);
    }
    return tour;
}

} // namespace kdtour
