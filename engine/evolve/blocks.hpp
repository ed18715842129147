#pragma once

#include "engine/evolve/ab_cycles.hpp"

namespace kdtour {

/// Chooses sets of AB-cycles that swap a whole region from one parent to the other. Two cycles
/// touch at a city that they share, or by a path between them that both parents hold. Where only
/// one of the two is chosen there is a seam, and few seams mean few subtours.
class Blocks {
public:
    explicit Blocks(City size) : owner_(size, no_city) {}

    /// Finds which cycles touch. There must be one at least, and they must stay unchanged while
    /// blocks are chosen.
    void survey(const AbCycles& cycles, const Order& parent, const TourNeighbours& donor);

    /// `centre` and the cycles that a short tabu search adds to it to lessen the seams.
    [[nodiscard]] std::span<const City> around(City centre, Random& random);

private:
    void toggle(City cycle);

    const AbCycles* cycles_ = nullptr;
    std::vector<City> owner_;                ///< by city; `no_city` between surveys
    std::vector<std::vector<City>> touches_; ///< by cycle: another one for each touch
    std::vector<int> inside_;                ///< by cycle: how often it touches chosen ones
    std::vector<int> free_at_;               ///< by cycle: the step at which it may change again
    std::vector<bool> chosen_;
    std::vector<City> near_; ///< the cycles that have been chosen or touched
    std::vector<City> best_;
    int seams_ = 0;
};

} // namespace kdtour
