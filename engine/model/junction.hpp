#pragma once

#include "base/types.hpp"

#include <array>

namespace kdtour {

/// Four cities at which two paths of a tour pass each other. A tour holds either a-b and c-d, or
/// a-c and b-d. Turning a junction from the one to the other changes how the paths are connected.
struct Junction {
    City a, b, c, d;

    [[nodiscard]] std::array<City, 4> cities() const { return {a, b, c, d}; }
    [[nodiscard]] std::array<Edge, 2> edges() const { return {{{a, b}, {c, d}}}; }
    [[nodiscard]] Junction turned() const { return {a, c, b, d}; }
};

} // namespace kdtour
