#include "engine/tour/tour.hpp"
#include "tests/support/literal.hpp"
#include "tests/support/paper_run.hpp"
#include "tests/support/variety.hpp"

namespace kdtour::testing {
namespace {

void check_move(const Instance& instance, std::string_view method, Random& random,
                int path_length) {
    const int count = 1 + random.below(30);
    CAPTURE(method, count, path_length);
    PaperRun paper(instance);
    paper.plan.path_length = path_length;
    const Order start = random_order(random, instance.size());
    Cost reported = 0;
    paper.control.on_improvement = [&](const Progress& progress) { reported = progress.length; };
    const Order tour = paper.improve(method, paper.lists(count), start);
    const literal::Lists lists = literal::neighbours(instance.space, count);
    REQUIRE(tour == PaperRun::from_city_0(
                        literal::improve(method, instance.space, lists, start, path_length)));
    REQUIRE(reported == tour_length(instance.space, tour));
}

TEST_CASE("each of the paper's moves gives the tour of the literal rules, and predicts its gain") {
    Random random(1);
    for_every_kind(random, 40, [&](const Instance& instance) {
        for (const std::string_view method : paper_moves) {
            check_move(instance, method, random, 2 + random.below(3));
        }
    });
}

TEST_CASE("the paper's moves stay exact through the many calm passes of a larger instance") {
    Random random(6);
    for (const Metric metric : {Metric::euc_2d, Metric::man_2d, Metric::matrix}) {
        for (const Layout layout : {Layout::uniform, Layout::clustered, Layout::lattice}) {
            CAPTURE(metric, layout);
            const Instance instance = random_instance(random, 400, layout, metric);
            check_move(instance, "2opt", random, 2);
            check_move(instance, "1.5opt", random, 2);
            check_move(instance, "comb2", random, 2);
        }
    }
}

TEST_CASE("2path shares longer paths as the literal rules do") {
    Random random(2);
    for (const Layout layout : {Layout::uniform, Layout::lattice, Layout::duplicates}) {
        check_move(random_instance(random, 14, layout), "2path", random, 5);
    }
}

TEST_CASE("2path with paths of two cities is 2opt, on the two-level tour too") {
    Random random(3);
    PaperRun paper(random_instance(random, two_level_crossover));
    paper.plan.path_length = 2;
    const NeighbourLists lists = paper.lists(5);
    const Order start = paper.construct("nn");
    const Order tour = paper.improve("2opt", lists, start);
    CHECK((tour != start));
    CHECK((tour == paper.improve("2path", lists, start)));
}

TEST_CASE("the paper's moves keep fixed edges and never lengthen a tour") {
    Random random(4);
    for_every_kind(random, 40, [&](Instance& instance) {
        fix_random_edges(random, instance, random.below(5) / 4.0);
        PaperRun paper(instance);
        paper.plan.path_length = 2 + random.below(4);
        const Order start = FixedEdges(instance.size(), instance.fixed_edges)
                                .enforce(random_order(random, instance.size()));
        for (const std::string_view method : paper_moves) {
            CAPTURE(method);
            const Order tour = paper.improve(method, paper.lists(8), start);
            REQUIRE(tour_fault(instance, tour).value_or("").empty());
            REQUIRE(tour_length(instance.space, tour) <= tour_length(instance.space, start));
        }
    });
}

TEST_CASE("the paper's moves end once the stop token fires") {
    Random random(5);
    const Instance instance = random_instance(random, 300);
    const Order start = random_order(random, instance.size());
    for (const std::string_view method : paper_moves) {
        PaperRun paper(instance);
        const NeighbourLists lists = paper.lists(8);
        paper.best.raise_bound(tour_length(instance.space, start));
        const Order early = paper.improve(method, lists, start);
        CHECK(tour_length(instance.space, early) >
              tour_length(instance.space, PaperRun(instance).improve(method, lists, start)));
    }
}

TEST_CASE("the paper's neighbour count is 10 log2 n, or half of a small instance") {
    CHECK(paper_neighbour_count(48) == 24);
    CHECK(paper_neighbour_count(1024) == 100);
    CHECK(paper_neighbour_count(85900) == 163);
}

} // namespace
} // namespace kdtour::testing
