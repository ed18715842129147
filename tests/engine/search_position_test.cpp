#include "engine/schedule/methods.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/searching.hpp"

namespace kdtour::testing {
namespace {

/// When a run is cancelled: after so many improvements, or checkpoints at so many new positions.
struct Stopping {
    int improvements;
    int checkpoints;
    int most_stops;
};

/// Solves, going on from the last checkpoint after each stop, and counts the stops.
Result solve_with_stops(const Instance& instance, const Options& options, SearchState state,
                        Stopping stopping, int& stops) {
    for (stops = 0;; ++stops) {
        std::atomic<bool> cancelled = false;
        Stopping left = stopping;
        const auto count_down = [&](int& events) {
            if (--events == 0 && stops < stopping.most_stops) {
                cancelled = true;
            }
        };
        Control control;
        control.initial = state;
        control.cancelled = &cancelled;
        control.checkpoint_every = 0;
        control.on_improvement = [&](const Progress&) { count_down(left.improvements); };
        control.on_checkpoint = [&](const SearchState& saved) {
            if (std::exchange(state, saved).position != saved.position) {
                count_down(left.checkpoints);
            }
        };
        Result result = solve_on(1 + stops % 3, instance, options, control);
        if (!result.cancelled) {
            return result;
        }
    }
}

Options fixed_work(int kind) {
    Options options;
    if (kind == 1) {
        options.population = 30;
        options.generations = 8;
    } else if (kind == 2 || kind == 3) {
        options.preset = kind == 2 ? Preset::quick : Preset::paper;
        options.kicks = 900;
    } else if (kind == 4) {
        options.population = 5;
        options.restarts = 4;
    }
    return options;
}

TEST_CASE("a search of fixed work that is stopped and resumed ends with the undisturbed tour") {
    const int kind = GENERATE(range(0, 8));
    const Options options = fixed_work(kind);
    Random random(kind);
    const Instance instance =
        kind == 7
            ? random_instance(random, 250, Layout::uniform, Metric::matrix)
            : random_instance(random, 250, kind == 6 ? Layout::duplicates : Layout::clustered);
    Control control;
    if (kind == 5) {
        control.initial.tour = random_order(random, instance.size());
    }
    const Order undisturbed = solve(instance, options, control).tour;
    constexpr int never = -1;
    for (const Stopping stopping : {Stopping{1, never, 2}, {4, never, 4}, {never, 5, 60}}) {
        CAPTURE(kind, stopping.improvements);
        int stops = 0;
        CHECK(solve_with_stops(instance, options, control.initial, stopping, stops).tour ==
              undisturbed);
        CHECK((stops > 0 || stopping.improvements > 1)); // an easy instance has fewer
        CHECK(stops < 60); // so the stops have kept the work before them
    }
}

TEST_CASE("a search that ends early on an instance full of ties resumes to the same tour") {
    Random random(7);
    for (const Instance& instance :
         {random_instance(random, 250, Layout::clustered, Metric::matrix),
          lattice_instance(30, 30, {10, 10}), lattice_instance(200, 1, {10, 0})}) {
        const Order undisturbed = solve(instance, {}).tour;
        for (const Stopping stopping : {Stopping{1, -1, 2}, {-1, 1, 2}, {-1, 1, 30}}) {
            int stops = 0;
            CHECK(solve_with_stops(instance, {}, {}, stopping, stops).tour == undisturbed);
            CHECK(stops > 0);
        }
    }
}

TEST_CASE("a resumed search keeps its penalties, with a time limit or without") {
    Random random(2);
    const Instance instance = random_instance(random, 300);
    Options options = with_preset(Preset::good);
    options.time_limit = GENERATE(std::optional<double>(), std::optional(3600.0));
    SearchState saved;
    Control control;
    control.checkpoint_every = 0;
    control.on_checkpoint = [&](const SearchState& state) { saved = state; };
    CHECK_FALSE(solve(instance, options, control).cancelled);
    const SavedAscent ascent =
        read_position(saved, OrderedInstance(instance), plan_for(options)).ascent;
    CHECK(ascent.kind == ListKind::penalised);
    CHECK(std::set(ascent.penalties.begin(), ascent.penalties.end()).size() > 100);
}

TEST_CASE("a damaged position, or one from other options, leaves the tour to start from") {
    Random random(1);
    const Instance instance = random_instance(random, 100);
    SearchState saved;
    Control control;
    control.checkpoint_every = 0;
    control.on_checkpoint = [&](const SearchState& state) { saved = state; };
    const Cost length = solve(instance, {}, control).length;
    Control resuming;
    resuming.initial = saved;
    CHECK(solve(instance, with_preset(Preset::quick), resuming).method == "initial+lk");
    resuming.initial.position.resize(saved.position.size() / 2);
    const Result result = solve(instance, {}, resuming);
    CHECK(result.method.starts_with("initial"));
    CHECK(result.length <= length);
}

} // namespace
} // namespace kdtour::testing
