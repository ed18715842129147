#pragma once

#include "engine/model/ordered_instance.hpp"

namespace kdtour {

/// The kinds of costs that call for different parameters.
enum class Family {
    surface,   ///< points in the plane or on the sphere
    space,     ///< points in three dimensions
    matrix,    ///< one with some geometry behind it
    scattered, ///< a matrix in which neighbours have few neighbours in common, as with random costs
};

/// All that the choice of parameters knows of an instance.
struct Profile {
    City cities = 0;
    Family family = Family::surface;
    bool mostly_ties = false;     ///< for most cities, all the candidates cost the same
    bool has_fixed_edges = false; ///< those of asymmetric costs do not count
};

/// As far as it shows before the instance is read.
[[nodiscard]] Profile profile_of(SpaceSize size);

/// `nearest` are the instance's quadrant candidates, or none.
[[nodiscard]] Profile profile_of(const OrderedInstance& instance, const Candidates& nearest);

} // namespace kdtour
