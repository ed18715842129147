#pragma once

#include "engine/problem.hpp"
#include "spatial/stop.hpp"

namespace kdtour {

/// The edges that a search may add: one flat array, shared read-only by all restarts. It holds no
/// costs, since each search prices the part that it works on.
struct Candidates {
    int width = 0;
    std::vector<City> cities; ///< `width` distinct others for each city, most promising first

    [[nodiscard]] std::span<const City> of(City city) const {
        return {cities.data() + static_cast<std::size_t>(city) * width,
                static_cast<std::size_t>(width)};
    }
};

/// Quadrant neighbours, or the cheapest entries of a matrix's rows, by ascending cost. The width is
/// at most the number of other cities. If `stop` fires, it is 0.
[[nodiscard]] Candidates quadrant_candidates(const Space& space, int width, const Stop& stop = {});

[[nodiscard]] inline Candidates quadrant_candidates(const Problem& problem, int width,
                                                    const Stop& stop = {}) {
    return quadrant_candidates(problem.space, width, stop);
}

} // namespace kdtour
