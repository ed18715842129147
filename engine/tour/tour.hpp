#pragma once

#include "engine/tour/array_tour.hpp"
#include "engine/tour/two_level_tour.hpp"

namespace kdtour {

/// From this many cities on, the paper's moves are faster on the two-level tour (docs/paper.md).
inline constexpr City two_level_crossover = 30'000;

/// Calls `body(tour)` with `order` in the representation that suits its size, and writes the
/// tour back afterwards.
template <class Body>
void with_tour(Order& order, Body&& body, City crossover = two_level_crossover) {
    const auto run = [&](auto tour) {
        body(tour);
        order = tour.order();
    };
    if (std::ssize(order) < crossover) {
        run(ArrayTour(std::move(order)));
    } else {
        run(TwoLevelTour(std::move(order)));
    }
}

} // namespace kdtour
