#pragma once

// Give each city u any number y(u), and each cut C a number z(C) >= 0. An edge's reduced cost is
// its cost less the y of its ends, less each z times that cut's coefficient. A tour then costs at
// least twice the sum of y, plus each z times its right side, plus the reduced costs of its own
// edges. So those sums, with every negative reduced cost added, are a bound whatever the numbers
// are. The LP solver only suggests good ones.

#include "exact/model/cut.hpp"

namespace kdtour::exact {

/// Sums of dual values, which never overflow it.
__extension__ using Wide = __int128;

struct CutDual {
    CutRef cut;
    std::int64_t value = 0;
};

/// Dual values as whole numbers, of which `scale` make a unit of cost.
struct Duals {
    static constexpr int finest_shift = 20;
    static constexpr std::int64_t largest = std::int64_t{1} << 60;

    int shift = 0;
    std::vector<std::int64_t> by_city;
    std::vector<CutDual> by_cut;

    [[nodiscard]] Wide scale() const { return Wide{1} << shift; }
};

/// The edges that a tour shorter than the target must hold, and those that it may. Each has its
/// lower city first, and both lists are sorted.
struct Domain {
    std::vector<Edge> fixed;
    std::vector<Edge> free;
    bool is_complete = true; ///< in place of `free`, any edge that the fixed ones leave room for

    /// For an edge that the instance's own fixed edges leave room for.
    [[nodiscard]] bool is_free(Edge edge) const {
        return is_complete || std::ranges::binary_search(free, edge);
    }
};

} // namespace kdtour::exact
