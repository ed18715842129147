#include "spatial/cells.hpp"
#include "spatial/curve.hpp"
#include "spatial/metric.hpp"
#include "spatial/quadrants.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

#include <algorithm>

namespace kdtour::testing {
namespace {

Space space_in_curve_order(Random& random, City size, Layout layout) {
    const Space space = random_instance(random, size, layout).space;
    return space.select(curve_order(space));
}

/// The squared distances to the two nearest of `others` in each quadrant.
std::array<std::array<double, 2>, 4> nearest_squares(const Space& space, City city,
                                                     std::span<const City> others) {
    std::array<std::array<double, 2>, 4> least{};
    least.fill({1e30, 1e30});
    for (const City other : others) {
        const double dx = space.points[other].x - space.points[city].x;
        const double dy = space.points[other].y - space.points[city].y;
        const std::array inside{dx > 0 && dy >= 0, dx <= 0 && dy > 0, dx < 0 && dy <= 0,
                                dx >= 0 && dy < 0};
        if (const auto* quadrant = std::ranges::find(inside, true); quadrant != inside.end()) {
            auto& [first, second] = least[quadrant - inside.begin()];
            second = std::min(second, std::max(first, dx * dx + dy * dy));
            first = std::min(first, dx * dx + dy * dy);
        }
    }
    return least;
}

TEST_CASE("the lists hold the nearest cities of each quadrant, as a scan finds them") {
    Random random(1);
    for (const Layout layout : all_layouts) {
        const Space space = space_in_curve_order(random, 500, layout);
        const Order all = identity_order(space.size);
        for (const int width : {4, 5, 8, 9}) {
            const Buffer<City> lists = quadrant_neighbours(space, width);
            int wrong = 0;
            for (City city = 0; city < space.size; ++city) {
                const auto found =
                    nearest_squares(space, city, std::span(lists).subspan(city * width, width));
                const auto expected = nearest_squares(space, city, all);
                for (int i = 0; i < width / 4 * 4; ++i) {
                    wrong += found[i % 4][i / 4] > expected[i % 4][i / 4] * 1.0001 ? 1 : 0;
                }
            }
            CAPTURE(layout, width);
            CHECK(wrong == 0);
        }
    }
}

TEST_CASE("cells hold every city once, in rising order, and are about equally full") {
    Random random(2);
    for (const Layout layout : all_layouts) {
        const Space space = space_in_curve_order(random, 10'000, layout);
        const Cells cells = split_into_cells(space, 12, random.unit());
        REQUIRE(cells.count() == 12);
        for (std::size_t cell = 0; cell < cells.count(); ++cell) {
            CHECK(cells[cell].size() == Approx(833).epsilon(0.3));
            CHECK(std::ranges::is_sorted(cells[cell]));
        }
        Order sorted(cells.cities.begin(), cells.cities.end());
        std::ranges::sort(sorted);
        CHECK((sorted == identity_order(space.size)));
    }
}

} // namespace
} // namespace kdtour::testing
