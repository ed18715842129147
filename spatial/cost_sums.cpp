#include "spatial/cost_sums.hpp"

#include "spatial/cost_tree.hpp"
#include "spatial/dispatch.hpp"
#include "spatial/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace kdtour {
namespace {

/// The table of costs is summed in square tiles of this side, which stay in the first-level cache
/// and take a few milliseconds at most.
constexpr City tile_side = 256;

/// A run of up to `tile_side` cities, and what one tile adds to their sums.
struct Strip {
    Strip(const Space& space, City start)
        : first(start), count(std::min(tile_side, space.size - start)) {
        for (City i = 0; i < count && space.has_points(); ++i) {
            x[i] = space.points[first + i].x;
            y[i] = space.points[first + i].y;
        }
    }

    void add_to(std::vector<std::atomic<Cost>>& totals) const {
        for (City i = 0; i < count; ++i) {
            totals[first + i].fetch_add(sums[i], std::memory_order_relaxed);
        }
    }

    alignas(64) std::array<double, tile_side> x{};
    alignas(64) std::array<double, tile_side> y{};
    alignas(64) std::array<Cost, tile_side> sums{};
    City first;
    City count;
};

/// Adds `price(row, column)` to both strips, once for each pair of different cities.
template <class Price>
[[gnu::always_inline]] inline void add_tile(Strip& __restrict rows, Strip& __restrict columns,
                                            Price price) {
    const City count = columns.count;
    for (City i = 0; i < rows.count; ++i) {
        Cost sum = 0;
        for (City j = rows.first == columns.first ? i + 1 : 0; j < count; ++j) {
            const Cost cost = price(i, j);
            sum += cost;
            columns.sums[j] += cost;
        }
        rows.sums[i] += sum;
    }
}

/// Rounds through 32 bits, which every vector instruction set can convert to.
KDTOUR_VECTOR_KERNEL
void add_plane_tile(Metric metric, Strip& __restrict rows, Strip& __restrict columns) {
    const auto square = [&](City i, City j) {
        const double dx = rows.x[i] - columns.x[j];
        const double dy = rows.y[i] - columns.y[j];
        return dx * dx + dy * dy;
    };
    const auto whole = [](double value) { return static_cast<std::int32_t>(value); };
    if (metric == Metric::euc_2d) {
        add_tile(rows, columns,
                 [&](City i, City j) { return whole(std::sqrt(square(i, j)) + 0.5); });
    } else if (metric == Metric::ceil_2d) {
        add_tile(rows, columns,
                 [&](City i, City j) { return whole(std::ceil(std::sqrt(square(i, j)))); });
    } else {
        add_tile(rows, columns,
                 [&](City i, City j) { return whole(std::ceil(std::sqrt(square(i, j) / 10.0))); });
    }
}

} // namespace

bool has_vector_sums(const Space& space) {
    return is_plain_plane(space) && space.cost_ceiling() < std::numeric_limits<std::int32_t>::max();
}

std::vector<Cost> cost_sums(const Space& space, const Stop& stop) {
    std::vector<std::atomic<Cost>> totals(space.size);
    const bool vectorised = has_vector_sums(space);
    parallel_blocks(space.size, tile_side, [&](std::size_t begin, std::size_t) {
        Strip rows(space, static_cast<City>(begin));
        for (City first = rows.first; first < space.size && !stop.requested(); first += tile_side) {
            Strip columns(space, first);
            if (vectorised) {
                add_plane_tile(space.metric, rows, columns);
            } else {
                add_tile(rows, columns,
                         [&](City i, City j) { return space.cost(rows.first + i, first + j); });
            }
            columns.add_to(totals);
        }
        rows.add_to(totals);
    });
    return {totals.begin(), totals.end()};
}

} // namespace kdtour
