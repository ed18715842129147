#include "engine/incumbent.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/schedule/regions.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/searching.hpp"

namespace kdtour::testing {
namespace {

Options for_seconds(double seconds) {
    Options options;
    options.time_limit = seconds;
    return options;
}

/// The last checkpoint of a search on a fake clock.
SearchState last_state(const Instance& instance, double seconds, SearchState initial = {}) {
    SearchState last;
    with_threads(1, [&] {
        const FakeClock clock(50e-6);
        Control control;
        control.initial = std::move(initial);
        control.checkpoint_every = seconds / 2;
        control.on_checkpoint = [&](const SearchState& state) { last = state; };
        const Result result = solve(instance, for_seconds(seconds), control);
        CHECK(tour_length(instance.space, last.tour) == result.length);
    });
    return last;
}

Archive archive_in(const SearchState& state, const Instance& instance) {
    return read_position(state, OrderedInstance(instance), plan_for(for_seconds(1)))
        .restarts[0]
        .archive;
}

TEST_CASE("regions that evolve side by side leave one valid tour, and a shorter one") {
    const Layout layout = GENERATE(Layout::uniform, Layout::clustered, Layout::lattice);
    const int threads = GENERATE(1, 6);
    const double fixed_share = GENERATE(0.0, 0.2, 1.0);
    CAPTURE(layout, threads, fixed_share);
    Random random(threads);
    Instance instance = random_instance(
        random, 600, layout, layout == Layout::uniform ? Metric::euc_3d : Metric::euc_2d);
    fix_random_edges(random, instance, fixed_share);
    const Prepared prepared(instance, random);
    // From a random tour each region changes nearly everything, and so upsets the others.
    Order tour = prepared.random_tour(random);
    const Cost first_length = prepared.length(tour);
    with_plain_threads(threads, [&] {
        const Options options = for_seconds(1e4);
        const Plan plan = plan_for(options);
        const Params params = params_for(profile_of(instance.space.measure()), plan);
        Cost reported = infinite_cost;
        Control control;
        control.on_improvement = [&](const Progress& progress) { reported = progress.length; };
        Incumbent best(instance, options, control);
        Monitor monitor(best, prepared.ordered, plan);
        WarmStart start;
        for (const ListKind lists : {ListKind::unpenalised, ListKind::penalised, ListKind::wide}) {
            const Cost before = prepared.length(tour);
            const Cost gain = evolve_regions(tour, {6, lists, 1, 4},
                                             {prepared.ordered,
                                              plan,
                                              params,
                                              {},
                                              prepared.candidates,
                                              monitor,
                                              start,
                                              monitor.stop(),
                                              0,
                                              random.next(),
                                              1,
                                              {}});
            REQUIRE(prepared.is_valid(tour));
            CHECK(gain >= 0);
            CHECK(prepared.length(tour) == before - gain);
            CHECK(prepared.length(tour) == reported);
        }
    });
    CHECK((prepared.length(tour) < first_length) == (fixed_share < 1));
}

TEST_CASE("a timed search leaves the shortest given tours in its archive, for a later search") {
    Random random(1);
    const Instance instance = random_instance(random, 200);
    std::vector<Order> given(LongRunParams::archive_tours + 2);
    std::ranges::generate(given, [&] { return random_order(random, 200); });
    const SearchState first = last_state(instance, 1, {given[0], given});
    REQUIRE(first.is_archive());
    CHECK(first.population.empty());
    const Archive earlier = archive_in(first, instance);
    CHECK(earlier.members >= TimeParams::first_population);

    std::ranges::sort(given, {},
                      [&](const Order& tour) { return tour_length(instance.space, tour); });
    REQUIRE(earlier.tours.size() == LongRunParams::archive_tours);
    const OrderedInstance ordered(instance);
    for (std::size_t i = 0; i < earlier.tours.size(); ++i) {
        CHECK(ordered.to_file_numbers(earlier.tours[i]) == given[i]);
    }

    const Archive later = archive_in(last_state(instance, 1, first), instance);
    CHECK(later.members >= earlier.members);
    CHECK(later.tours == earlier.tours);
}

TEST_CASE("an archive does not swell a population that the memory limits") {
    Random random(3);
    const Instance instance = random_instance(random, 200);
    std::vector<Order> given(LongRunParams::archive_tours);
    std::ranges::generate(given, [&] { return random_order(random, 200); });
    Control control;
    control.initial = last_state(instance, 1, {given[0], given});
    control.memory = 1;
    control.checkpoint_every = 0;
    int most_members = 0;
    control.on_checkpoint = [&](const SearchState& state) {
        most_members = std::max(most_members, static_cast<int>(state.population.size()));
    };
    with_threads(1, [&] {
        const FakeClock clock(50e-6);
        control.start = Clock::now();
        CHECK(solve(instance, for_seconds(0.2), control).length > 0);
    });
    CHECK(most_members == smallest_population);
}

TEST_CASE("a new population has the best tour among its members") {
    Random random(2);
    const Instance instance = random_instance(random, 300);
    const Result first = solve(instance, {}, {});
    Options options;
    options.population = 6;
    Control control;
    control.initial.tour = first.tour;
    control.checkpoint_every = 0;
    int populations = 0;
    control.on_checkpoint = [&](const SearchState& state) {
        if (!state.population.empty()) {
            ++populations;
            CHECK(tour_length(instance.space, state.population[0]) <= first.length);
        }
    };
    CHECK(solve(instance, options, control).length <= first.length);
    CHECK(populations > 0);
}

} // namespace
} // namespace kdtour::testing
