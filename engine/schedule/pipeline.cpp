#include "engine/construct/gaps.hpp"
#include "engine/schedule/restarts.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {
namespace {

Order first_tour(const Order& initial, const RestartContext& run) {
    if (!initial.empty()) {
        return initial;
    }
    return run.instance.size() < 4 ? run.instance.curve_tour()
                                   : construct(*run.plan.construction, run);
}

/// A walk with time to fill takes half of it. A tiny instance has few tours to try.
void find_allowed_tour(Order& tour, const RestartContext& run) {
    const double cities = run.instance.size();
    const std::int64_t steps =
        run.plan.fills_time
            ? std::numeric_limits<std::int64_t>::max()
            : std::llround(GapParams::steps_per_city * cities +
                           std::min(GapParams::least_steps, cities * cities * cities * cities));
    run.phase("gaps",
              [&] { close_gaps(run.instance, tour, steps, run.seed, run.stop.after_share(0.5)); });
}

/// The run's token, but for an even share of the time if `later` methods need some too.
Stop share_of_time(std::span<const Improvement* const> later, const RestartContext& run) {
    const auto sharers = std::ranges::count_if(later, [&](const Improvement* method) {
        return method->ending == Ending::after_generations ||
               (method->ending == Ending::after_kicks && !run.plan.kicks);
    });
    return sharers == 0 ? run.stop : run.stop.after_share(1.0 / static_cast<double>(sharers + 1));
}

} // namespace

Order construct(const Construction& method, const RestartContext& run) {
    const City size = run.instance.size();
    Order order = size > 1 && !run.stop.requested() ? method.build(run) : Order();
    if (std::ssize(order) < size) {
        Order rest = identity_order(size);
        for (const City city : order) {
            rest[city] = no_city;
        }
        std::ranges::remove_copy(rest, std::back_inserter(order), no_city);
    }
    return run.instance.fixed.enforce(std::move(order));
}

Order run_pipeline(const Order& initial, const RestartContext& run) {
    // Restarts share only the time that kicks and evolution take: each gets its descents whole.
    RestartContext unhurried = run;
    unhurried.stop = run.monitor.stop();
    WarmStart& state = run.warm_start;
    state.is_mended = initial.empty() && run.plan.construction->mends_long_edges;
    Order tour = std::move(state.tour);
    if (tour.empty()) {
        run.phase("construct", [&] { tour = first_tour(initial, unhurried); });
        if (run.plan.goes_past_paper() && has_gap(run.instance.space, tour)) {
            find_allowed_tour(tour, unhurried);
        }
    }
    run.monitor.offer(tour, tour_length(run.instance.space, tour));
    const std::span methods(run.plan.improvements);
    while (state.method < methods.size() && tour.size() >= 4 && !unhurried.stop.requested()) {
        const Improvement& method = *methods[state.method];
        if (method.ending == Ending::at_local_optimum) {
            run.phase(method.name, [&] { method.improve(tour, unhurried); });
        } else {
            RestartContext own = run;
            own.stop = share_of_time(methods.subspan(state.method + 1), run);
            method.improve(tour, own);
        }
        assert(run.instance.is_tour(tour));
        ++state.method;
        if (!unhurried.stop.requested()) {
            if (run.proves_optimal(tour)) {
                state.method = methods.size();
            }
            run.keep(tour);
        }
    }
    return tour;
}

} // namespace kdtour
