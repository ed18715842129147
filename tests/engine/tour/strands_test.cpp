#include "engine/tour/strands.hpp"

#include "base/random.hpp"
#include "tests/support/catch.hpp"

#include <set>

namespace kdtour::testing {
namespace {

/// The cities that can be reached from `start` without passing `blocked`.
std::set<City> reach(const TourNeighbours& links, City start, City blocked = no_city) {
    std::set reached{start};
    for (std::vector pending{start}; !pending.empty();) {
        const NeighbourPair pair = links[pending.back()];
        pending.pop_back();
        for (const City other : {pair.low, pair.high}) {
            if (other != no_city && other != blocked && reached.insert(other).second) {
                pending.push_back(other);
            }
        }
    }
    return reached;
}

TEST_CASE("strands answer as a walk along their links does") {
    constexpr City size = 14;
    Random random(1);
    Strands strands(size);
    const TourNeighbours& links = strands.links();
    int cycles = 0;
    for (int step = 0; step < 20'000; ++step) {
        const City a = random.below(size);
        const City b = (a + 1 + random.below(size - 1)) % size;
        const City c = random.below(size);
        const std::set<City> own = reach(links, a);
        const bool is_cycle = std::ranges::none_of(own, [&](City x) { return strands.is_end(x); });
        cycles += is_cycle ? 1 : 0;
        REQUIRE(strands.are_together(a, b) == own.contains(b));
        REQUIRE(strands.is_on_cycle(a) == is_cycle);
        if (!is_cycle && own.contains(b) && own.contains(c) && c != a) {
            REQUIRE(strands.are_on_one_side(a, b, c) == reach(links, b, a).contains(c));
        }
        if (links[a].has(b) && random.below(3) == 0) {
            strands.cut(a, b);
        } else if (!links[a].has(b) && strands.is_end(a) && strands.is_end(b)) {
            strands.join(a, b);
        }
        City firsts = 0;
        for (City city = 0; city < size && step % 50 == 0; ++city) {
            firsts += *reach(links, city).begin() == city ? 1 : 0;
        }
        REQUIRE((step % 50 != 0 || strands.count() == firsts));
    }
    CHECK(cycles > 1000);
}

} // namespace
} // namespace kdtour::testing
