#include "engine/construct/fast_greedy.hpp"
#include "engine/improve/descent.hpp"
#include "tests/support/searching.hpp"
#include "tests/support/variety.hpp"

namespace kdtour::testing {
namespace {

Cost best_after_one_reversal(const Prepared& prepared, const Order& tour) {
    Cost best = infinite_cost;
    for (City first = 0; first < std::ssize(tour); ++first) {
        for (City end = first + 2; end <= std::ssize(tour); ++end) {
            Order changed = tour;
            std::reverse(changed.begin() + first, changed.begin() + end);
            best = std::min(best, prepared.length(changed));
        }
    }
    return best;
}

Cost best_after_one_insertion(const Prepared& prepared, Order tour) {
    Cost best = infinite_cost;
    for (std::size_t turn = 0; turn < tour.size(); ++turn) {
        std::rotate(tour.begin(), tour.begin() + 1, tour.end());
        for (City count = 1; count <= 3; ++count) {
            for (City end = count + 1; end < std::ssize(tour); ++end) {
                Order changed = tour;
                std::rotate(changed.begin(), changed.begin() + count, changed.begin() + end);
                best = std::min(best, prepared.length(changed));
                std::reverse(changed.begin() + end - count, changed.begin() + end);
                best = std::min(best, prepared.length(changed));
            }
        }
    }
    return best;
}

TEST_CASE("descents and kicks keep a tour valid and report their exact gain") {
    Random random(1);
    for_every_kind(random, 60, [&](Instance instance) {
        fix_random_edges(random, instance, random.below(3) * 0.2);
        const Prepared prepared(instance, random);
        Order tour = prepared.part.tour();
        Cost length = prepared.length(tour);
        const auto check_gain = [&](Cost gain) {
            length -= gain;
            CHECK(gain >= 0);
            REQUIRE(prepared.is_valid(tour));
            CHECK(prepared.length(tour) == length);
        };
        check_gain(prepared.descend_all(tour, Moves::or_opt));
        check_gain(descend_doubting(prepared.part, tour,
                                    trusted_edges(prepared.part, prepared.part.tour()), {}));
        check_gain(prepared.descend_all(tour, Moves::lin_kernighan));
        check_gain(kick(prepared.part, tour, {20, random.next(), random.below(3)}, {}));
    });
}

TEST_CASE("with all cities as candidates, descents end where brute force finds no move") {
    Random random(2);
    for (const Metric metric : {Metric::euc_2d, Metric::matrix}) {
        for (int trial = 0; trial < 20; ++trial) {
            const City size = 6 + random.below(20);
            const Prepared prepared(random_instance(random, size, Layout::uniform, metric), random,
                                    size);
            Order tour = prepared.part.tour();
            while (prepared.descend_all(tour, Moves::or_opt) > 0) {
            }
            CHECK(best_after_one_insertion(prepared, tour) >= prepared.length(tour));
            tour = prepared.part.tour();
            while (prepared.descend_all(tour, Moves::lin_kernighan) > 0) {
            }
            CHECK(best_after_one_reversal(prepared, tour) >= prepared.length(tour));
        }
    }
}

TEST_CASE("the fast greedy tour holds the fixed edges, with any seed and when stopped") {
    Random random(3);
    const std::atomic<bool> raised = true;
    for_every_kind(random, 80, [&](Instance instance) {
        fix_random_edges(random, instance, random.below(3) * 0.3);
        const Prepared prepared(instance, random, 1 + random.below(8));
        CHECK(prepared.is_valid(fast_greedy(prepared.ordered, prepared.candidates, {}, {})));
        CHECK(prepared.is_valid(fast_greedy(prepared.ordered, prepared.candidates, {2, 7}, {})));
        CHECK(prepared.is_valid(fast_greedy(prepared.ordered, {}, {}, {.cancelled = &raised})));
    });
}

} // namespace
} // namespace kdtour::testing
