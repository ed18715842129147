#pragma once

#include "base/buffer.hpp"
#include "spatial/space.hpp"

#include <span>

namespace kdtour {

/// The cities, grouped into compact cells.
struct Cells {
    Buffer<City> cities;      ///< cell by cell
    std::vector<City> starts; ///< where each cell begins in `cities`, and where the last ends

    [[nodiscard]] std::size_t count() const { return starts.size() - 1; }

    [[nodiscard]] std::span<const City> operator[](std::size_t cell) const {
        return {cities.data() + starts[cell], cities.data() + starts[cell + 1]};
    }
};

/// Cuts the space, as a k-d tree does, into `count` cells of about equal numbers of cities.
/// `turn`, from 0 to 1, tilts the cuts and moves them, so that another turn leaves other seams.
/// Cells that follow each other lie near each other. Needs points in curve order, and at least as
/// many as cells.
[[nodiscard]] Cells split_into_cells(const Space& space, int count, double turn);

} // namespace kdtour
