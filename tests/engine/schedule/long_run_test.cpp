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
            evolve_regions(tour, {6, lists, 1, 4},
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
            CHECK(prepared.length(tour) <= before);
            CHECK(prepared.length(tour) == reported);
        }
    });
    CHECK((prepared.length(tour) < first_length) == (fixed_share < 1));
}

TEST_CASE("a timed search leaves its archive, and a later one goes on from it") {
    Random random(1);
    const Instance instance = random_instance(random, 200);
    const SearchState first = last_state(instance, 1);
    REQUIRE(first.is_archive());
    CHECK(first.population.empty());
    const Archive earlier = archive_in(first, instance);
    REQUIRE(!earlier.tours.empty());
    CHECK(earlier.members >= TimeParams::first_population);

    const Archive later = archive_in(last_state(instance, 1, first), instance);
    CHECK(later.members >= earlier.members);
    CHECK(later.tours.size() > earlier.tours.size());
    CHECK(later.tours[0] == earlier.tours[0]);
}

TEST_CASE("given tours join the archive") {
    Random random(2);
    const Instance instance = random_instance(random, 200);
    const std::vector given{random_order(random, 200), random_order(random, 200)};
    const Archive archive = archive_in(last_state(instance, 0.2, {given[0], given}), instance);
    REQUIRE(archive.tours.size() > 2);
    CHECK(OrderedInstance(instance).to_file_numbers(archive.tours[1]) == given[1]);
}

} // namespace
} // namespace kdtour::testing
