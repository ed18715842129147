#include "spatial/costs_builder.hpp"

#include <cmath>

namespace kdtour {

CostsBuilder::CostsBuilder(City size, CostShape shape)
    : size_(size), given_(shape), stored_(shape == CostShape::square ? CostShape::upper : shape) {}

void CostsBuilder::add_row(std::span<const double> row) {
    if (stored_ != given_ && !mirrors_earlier_rows(row)) {
        unfold();
    }
    if (stored_ != CostShape::upper) {
        numbers_.append(row.first(rows_));
    }
    if (stored_ == CostShape::square) {
        numbers_.append(std::array{0.0});
    }
    if (stored_ != CostShape::lower) {
        numbers_.append(row.subspan(rows_ + 1));
    }
    ++rows_;
}

bool CostsBuilder::mirrors_earlier_rows(std::span<const double> row) const {
    const NumberView numbers = numbers_.view();
    for (City other = 0; other < rows_; ++other) {
        const double back = numbers[row_origin(stored_, size_, other) + rows_];
        if (back != row[other] && !(std::isnan(back) && std::isnan(row[other]))) {
            return false;
        }
    }
    return true;
}

// From the last row on: each row of the square lies behind the triangle's earlier rows.
void CostsBuilder::unfold() {
    std::vector<double> row(size_);
    for (City from = rows_ - 1; from >= 0; --from) {
        const NumberView numbers = numbers_.view();
        for (City to = 0; to < size_; ++to) {
            const std::int64_t origin = row_origin(stored_, size_, std::min(from, to));
            row[to] = to == from ? 0 : numbers[origin + std::max(from, to)];
        }
        numbers_.write(row_origin(CostShape::square, size_, from), row);
    }
    stored_ = CostShape::square;
}

} // namespace kdtour
