#include "engine/model/cost_summary.hpp"

#include "base/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/problems.hpp"

namespace kdtour::testing {
namespace {

TEST_CASE("one odd cost shows in the summary, in whichever block of rows it lies") {
    constexpr City size = 400;
    Random random(1);
    const Problem problem = matrix_problem(size, true, [](City, City) { return 5; });
    const CostSummary plain = summarise_costs(problem.costs);
    CHECK((plain.symmetric && plain.whole && plain.infinite == 0));
    CHECK((plain.lowest == 0 && plain.highest == 5 && short_edge_of(problem.costs) == 5));
    for (int round = 0; round < 24; ++round) {
        const double odd = std::array{-3.0, 5.5, forbidden}[round % 3];
        const City from = random.below(size);
        const City to = (from + 1 + random.below(size - 1)) % size;
        const CostSummary summary = summarise_costs(with_cost(problem, {from, to, odd}).costs);
        CHECK_FALSE(summary.symmetric);
        CHECK(summary.lowest == std::min(0.0, odd));
        CHECK(summary.highest == (odd == 5.5 ? odd : 5));
        CHECK(summary.whole == (odd != 5.5));
        CHECK(summary.infinite == (odd == forbidden ? 1 : 0));
    }
}

} // namespace
} // namespace kdtour::testing
