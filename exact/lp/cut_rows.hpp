#pragma once

#include "exact/lp/lp.hpp"

namespace kdtour::exact {

/// The edges of an LP: its columns, and after them the fixed ones.
struct LpGraph {
    Graph graph;
    int columns = 0;
};

/// A cut's row, less some multiples of the cities' equations. That is the same constraint with far
/// fewer terms: a set of two cities comes down to the one edge between them.
struct CutRow : Row {
    std::vector<Term> subtracted; ///< each `edge` is a city
};

[[nodiscard]] Row degree_row(City city, const LpGraph& edges);
[[nodiscard]] CutRow row_of(const Cut& cut, const LpGraph& edges);

/// The places of the rows that `x` violates most for their lengths. At most `most`, in ascending
/// order.
[[nodiscard]] std::vector<std::size_t> deepest_rows(std::span<const CutRow> rows,
                                                    std::span<const double> x,
                                                    double least_violation, std::size_t most);

} // namespace kdtour::exact
