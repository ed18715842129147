#pragma once

#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// One tour of a population.
struct Member {
    Order order;
    TourNeighbours neighbours;
    Cost length = 0;
};

} // namespace kdtour
