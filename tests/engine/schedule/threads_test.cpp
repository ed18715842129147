// These also run under ThreadSanitizer, which reports false races in oneTBB. So every parallel
// loop, those that prepare the input too, must run on plain threads.

#include "engine/ascent/ascent.hpp"
#include "engine/ascent/sparse_tree.hpp"
#include "engine/construct/fast_greedy.hpp"
#include "engine/evolve/population.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/schedule/populations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/searching.hpp"

namespace kdtour::testing {
namespace {

/// What `body` gives on one thread must be what it gives on many.
void check_alike(const auto& body, int threads = 64) {
    decltype(body()) one{};
    decltype(body()) many{};
    with_plain_threads(1, [&] { one = body(); });
    with_plain_threads(threads, [&] { many = body(); });
    CHECK((one == many));
}

Instance instance_with_fixed_edges(City size) {
    Random random(size);
    Instance instance = random_instance(random, size);
    for (Point& point : instance.space.points) {
        point = {point.x * 100, point.y * 100};
    }
    fix_random_edges(random, instance, 0.002);
    return instance;
}

TEST_CASE("a descent and kicks give one tour on any number of threads") {
    Options options = with_preset(Preset::quick);
    options.kicks = 600;
    check_alike([&] { return solve(instance_with_fixed_edges(17'000), options).tour; });
}

TEST_CASE("evolution gives one tour on any number of threads") {
    Options options;
    options.generations = 3;
    for (const auto& one : {std::pair(3500, 5), {300, 30}}) {
        options.population = one.second;
        check_alike([&] { return solve(instance_with_fixed_edges(one.first), options).tour; });
    }
}

TEST_CASE("parents that are split into parts breed alike on any number of threads") {
    const auto bred = [] {
        Random random(3);
        const Prepared prepared(instance_with_fixed_edges(3500), random);
        std::vector<Order> tours(4);
        for (Order& tour : tours) {
            tour = fast_greedy(prepared.ordered, prepared.candidates, {1, random.next()}, {});
        }
        Population population(prepared.part, tours, thread_count());
        for (const bool blocks : {false, true}) {
            CHECK(population.breed({blocks, 0.1, true}, 4, 1, {}).value_or(0) > 0);
        }
        return population.best().order;
    };
    check_alike(bred);
    check_alike(bred, 3); // which splits only the last parent
}

/// Five members, each by three threads.
std::vector<Order> seeded_in_cells(const Instance& instance) {
    const OrderedInstance ordered(instance);
    const Order first = ordered.curve_tour();
    const Options options;
    const Control control;
    const Plan plan = plan_for(options);
    const Params params = params_for(profile_of(instance.space.measure()), plan);
    WarmStart warm_start;
    const Candidates candidates =
        make_lists(ListKind::penalised, ordered, quadrant_candidates(ordered, 8), first,
                   params.lists, warm_start.ascent, {});
    CHECK(candidates.is_narrow == instance.space.is_3d());
    Incumbent best(instance, options, control);
    Monitor monitor(best, ordered, plan);
    const NeighbourLists no_lists;
    const RestartContext run{ordered,    plan, params, no_lists, candidates, monitor,
                             warm_start, {},   0,      1,        1,          {}};
    const Subproblem whole = Subproblem::whole(ordered, candidates, first);
    std::vector<Order> tours;
    CHECK(seed_population(tours, {5, 5, 1, 3}, whole, run).member_seconds > 0);
    CHECK(std::set(tours.begin(), tours.end()).size() == 5);
    for (const Order& tour : tours) {
        CHECK_FALSE(tour_fault(instance, ordered.to_file_numbers(tour)));
        CHECK(whole.length(tour) < whole.length(first));
    }
    return tours;
}

TEST_CASE("threads that share a member build the same one on any number of them") {
    Random random(4);
    for (const Instance& instance :
         {instance_with_fixed_edges(4500),
          random_instance(random, 3000, Layout::uniform, Metric::euc_3d)}) {
        check_alike([&] { return seeded_in_cells(instance); });
    }
}

TEST_CASE("restarts and the paper's methods give one tour on any number of threads") {
    Options options = with_preset(GENERATE(Preset::quick, Preset::paper));
    options.restarts = 20;
    Control control;
    control.checkpoint_every = 0;
    control.on_checkpoint = [](const SearchState&) {};
    check_alike([&] { return solve(instance_with_fixed_edges(200), options, control).tour; });
}

TEST_CASE("twins, penalties and branching give one tour on any number of threads") {
    Random random(1);
    Options options;
    options.population = 4;
    for (const Instance& instance :
         {random_instance(random, 300, Layout::duplicates),
          random_instance(random, 300, Layout::uniform, Metric::matrix)}) {
        check_alike([&] { return solve(instance, options).tour; });
    }
    const Problem problem =
        matrix_problem(200, false, [&](City, City) { return random.below(100'000); });
    check_alike([&] { return solve(reduce(problem, id_from_one), options).route; });
}

TEST_CASE("the sparse tree is the same on any number of threads, though many edges tie") {
    check_alike([&] {
        Random random(2);
        const OrderedInstance instance(random_instance(random, 20'000));
        const SparseGraph graph(instance, quadrant_candidates(instance, 5), instance.curve_tour(),
                                {});
        SparseTree tree(instance, graph);
        tree.solve(std::vector<float>(instance.size()));
        std::vector<Edge> edges;
        for (const SparseEdge& edge : tree.spanning_edges()) {
            edges.push_back({edge.a, edge.b});
        }
        return std::pair(edges, std::vector(tree.excess().begin(), tree.excess().end()));
    });
}

TEST_CASE("the bound is the same on any number of threads") {
    check_alike([&] {
        const OrderedInstance instance(instance_with_fixed_edges(9000));
        return ascend(instance, quadrant_candidates(instance, 5), instance.curve_tour(), {5, 1})
            .bound;
    });
}

} // namespace
} // namespace kdtour::testing
