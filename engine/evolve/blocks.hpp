#pragma once

#include "engine/evolve/ab_cycles.hpp"

namespace kdtour {

/// Chooses sets of AB-cycles that swap a whole region from one parent to the other. A city that
/// two cycles share, only one of them chosen, is a seam; few seams mean few subtours.
class Blocks {
public:
    explicit Blocks(City size) : owner_(size, no_city) {}

    /// Finds which cycles touch. They must stay unchanged while blocks are chosen.
    void survey(const AbCycles& cycles);

    /// `centre` and the cycles that a short tabu search adds to it to lessen the seams.
    [[nodiscard]] std::span<const City> around(City centre, Random& random);

private:
    void toggle(City cycle);

    const AbCycles* cycles_ = nullptr;
    std::vector<City> owner_;                ///< by city; `no_city` between surveys
    std::vector<std::vector<City>> touches_; ///< by cycle: another one for each shared city
    std::vector<int> inside_;                ///< by cycle: its cities shared with chosen ones
    std::vector<int> free_at_;               ///< by cycle: the step at which it may change again
    std::vector<bool> chosen_;
    std::vector<City> near_; ///< the cycles that have been chosen or touched
    std::vector<City> best_;
    int seams_ = 0;
};

} // namespace kdtour
