#pragma once

#include "base/types.hpp"

#include <algorithm>
#include <span>
#include <vector>

// A proof numbers the cities along a good tour. A set that matters is one that such a tour enters
// only a few times, so it is a few intervals.

namespace kdtour::exact {

struct Interval {
    City begin = 0;
    City end = 0;

    friend auto operator<=>(const Interval&, const Interval&) = default; // NOLINT(*-use-nullptr)
};

/// In ascending order, none empty, and with a gap between any two.
using Intervals = std::vector<Interval>;
using CitySet = std::span<const Interval>;

[[nodiscard]] inline bool contains(CitySet set, City city) {
    const auto after = std::ranges::upper_bound(set, city, {}, &Interval::end);
    return after != set.end() && after->begin <= city;
}

[[nodiscard]] City size_of(CitySet set);

/// The union of intervals in any order.
[[nodiscard]] Intervals united(Intervals pieces);

/// The set or its complement, whichever has fewer cities. Both have the same edges leaving them.
[[nodiscard]] Intervals smaller_side(Intervals set, City cities);

} // namespace kdtour::exact
