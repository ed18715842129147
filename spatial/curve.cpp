#include "spatial/curve.hpp"

#include "base/buffer.hpp"
#include "base/dispatch.hpp"
#include "base/parallel.hpp"
#include "base/radix_sort.hpp"
#include "spatial/extent.hpp"

#include <algorithm>
#include <span>

namespace kdtour {
namespace {

/// More cities than this in one grid cell get a finer grid of their own.
constexpr std::size_t crowded_cell = 8;

inline std::uint32_t hilbert_key(std::uint32_t x, std::uint32_t y) {
    std::uint32_t key = 0;
#pragma GCC unroll 16
    for (int bit = 15; bit >= 0; --bit) {
        const std::uint32_t right = (x >> bit) & 1U;
        const std::uint32_t up = (y >> bit) & 1U;
        key = (key << 2U) | ((3 * right) ^ up);
        // Turn the lower quadrants so that their curves join up. Masks stand in for branches.
        const std::uint32_t lower = up - 1;
        const std::uint32_t mirror = lower & (0U - right);
        const std::uint32_t exchange = (x ^ y) & lower;
        x ^= mirror ^ exchange;
        y ^= mirror ^ exchange;
    }
    return key;
}

/// Replaces each key, which holds x and y side by side, by its place on the curve.
KDTOUR_VECTOR_KERNEL
void to_hilbert_keys(Keyed* items, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t cell = key_of(items[i]);
        items[i] = keyed(hilbert_key(cell >> 16U, cell & 0xffffU), value_of(items[i]));
    }
}

std::uint32_t z_key(const std::array<std::uint32_t, 3>& cell) {
    std::uint32_t key = 0;
    for (int bit = 15; bit >= 6; --bit) {
        for (const std::uint32_t coordinate : cell) {
            key = (key << 1U) | ((coordinate >> bit) & 1U);
        }
    }
    return key;
}

/// Sorts `cities` on a grid over their bounding box, and its crowded cells likewise.
void sort_on_grid(const Space& space, std::span<City> cities) {
    const bool flat = !space.is_3d() && !space.is_spherical();
    const auto place = [&](City city) {
        return flat ? std::array{space.points[city].x, space.points[city].y, 0.0}
                    : space.place(city);
    };
    const Extent box = Extent::of(cities.size(), [&](std::size_t i) { return place(cities[i]); });
    const double side = std::max({box.side(0), box.side(1), box.side(2)});
    if (side <= 0) {
        return;
    }
    Buffer<Keyed> items(cities.size());
    parallel_blocks(cities.size(), light_block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const std::array<double, 3> at = place(cities[i]);
            std::array<std::uint32_t, 3> cell{};
            for (int axis = 0; axis < 3; ++axis) {
                cell[axis] = static_cast<std::uint32_t>((at[axis] - box.low[axis]) / side * 65535);
            }
            const std::uint32_t key = flat ? cell[0] << 16U | cell[1] : z_key(cell);
            items[i] = keyed(key, cities[i]);
        }
        if (flat) {
            to_hilbert_keys(&items[begin], end - begin);
        }
    });
    sort_by_key(items);
    const auto crowded = collect<std::span<City>>(items.size(), [&](std::size_t i, auto& found) {
        cities[i] = static_cast<City>(value_of(items[i]));
        const std::uint32_t key = key_of(items[i]);
        if (i + crowded_cell < items.size() && key_of(items[i + crowded_cell]) == key &&
            (i == 0 || key_of(items[i - 1]) != key)) {
            const auto end = std::ranges::upper_bound(items, key, {}, key_of);
            found.push_back(cities.subspan(i, end - items.begin() - i));
        }
    });
    parallel_each(crowded.size(), [&](std::size_t i) { sort_on_grid(space, crowded[i]); });
}

} // namespace

std::vector<City> curve_order(const Space& space) {
    auto order = large_vector<std::vector<City>>(space.size);
    for_each_index(space.size, [&](City city) { order[city] = city; });
    if (!space.has_places()) {
        return order;
    }
    sort_on_grid(space, order);
    return order;
}

} // namespace kdtour
