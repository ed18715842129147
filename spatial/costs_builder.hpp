#pragma once

#include "spatial/costs.hpp"

namespace kdtour {

/// Makes a table from its rows as they arrive. A square is kept as a triangle for as long as it is
/// symmetric.
class CostsBuilder {
public:
    /// `shape` is that of the rows to come.
    CostsBuilder(City size, CostShape shape);

    [[nodiscard]] City rows() const { return rows_; }

    /// Takes a cost for each city, of which the diagonal and a triangle's other half are not read.
    void add_row(std::span<const double> row);

    /// After the last row.
    [[nodiscard]] Costs finish() && { return {size_, stored_, std::move(numbers_)}; }

private:
    [[nodiscard]] bool mirrors_earlier_rows(std::span<const double> row) const;
    void unfold();

    NarrowArray numbers_;
    City size_;
    City rows_ = 0;
    CostShape given_;
    CostShape stored_;
};

/// The table of `cost(from, to)`, which is asked only for the entries of the shape, and a square's
/// diagonal.
[[nodiscard]] Costs tabulated(City size, CostShape shape, const auto& cost) {
    CostsBuilder builder(size, shape);
    std::vector<double> row(size);
    for (City from = 0; from < size; ++from) {
        const City end = shape == CostShape::lower ? from : size;
        for (City to = shape == CostShape::upper ? from + 1 : 0; to < end; ++to) {
            row[to] = cost(from, to);
        }
        builder.add_row(row);
    }
    return std::move(builder).finish();
}

/// Costs of the same kind, with `cost(from, to)` in place of each. In a sparse graph it is asked
/// only for neighbours.
[[nodiscard]] Costs replaced(const Costs& costs, const auto& cost) {
    if (!costs.is_sparse()) {
        return tabulated(costs.size(), CostShape::square, cost);
    }
    std::vector<Arc> arcs;
    for (City from = 0; from < costs.size(); ++from) {
        for (const City to : costs.neighbours(from)) {
            if (to != from) {
                arcs.push_back({from, to, cost(from, to)});
            }
        }
    }
    return {costs.size(), arcs, false};
}

} // namespace kdtour
