#include "engine/tour/tour.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

#include <algorithm>

namespace kdtour::testing {
namespace {

Order rotated_to(Order order, City first) {
    std::rotate(order.begin(), std::ranges::find(order, first), order.end());
    return order;
}

template <class Tour>
bool agrees_with(const Tour& tour, const Order& plain) {
    const auto size = static_cast<City>(plain.size());
    for (City i = 0; i < size; ++i) {
        const City after = plain[(i + 1) % size];
        if (tour.next(plain[i]) != after || tour.prev(after) != plain[i] ||
            tour.steps(plain[0], plain[i]) != i ||
            tour.between(plain[0], plain[i], plain[size / 2]) != (i <= size / 2)) {
            return false;
        }
    }
    return rotated_to(tour.order(), plain[0]) == plain;
}

} // namespace

TEMPLATE_TEST_CASE("a flip reverses its path and leaves the rest running the same way", "[tour]",
                   ArrayTour, TwoLevelTour) {
    Random random(1);
    for (const City size : {1, 2, 3, 4, 5, 9, 30, 101, 700}) {
        Order plain = random_order(random, size);
        TestType tour(plain);
        for (int flips = 0; flips < 400; ++flips) {
            plain = rotated_to(plain, random.below(size));
            const City count = 1 + random.below(flips % 2 == 0 ? size : std::min(size, 6));
            tour.flip(plain[0], plain[count - 1]);
            std::reverse(plain.begin(), plain.begin() + count);
            REQUIRE(agrees_with(tour, plain));
        }
    }
}

} // namespace kdtour::testing
