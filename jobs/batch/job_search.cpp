#include "jobs/batch/job_search.hpp"

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "engine/forecast.hpp"
#include "engine/model/route.hpp"
#include "io/write/route_file.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace kdtour::batch {
namespace {

constexpr std::string_view given_tour_method = "initial";

/// Limits are given to a tenth of a millisecond, which keeps records short.
double limit_of(double seconds) {
    return std::max(1.0, std::round(seconds * 1e4)) / 1e4;
}

double in_microseconds(double seconds) {
    return std::round(seconds * 1e6) / 1e6;
}

Options first_tour_options(const Options& asked) {
    Options options;
    options.preset = Preset::quick;
    options.construction = asked.construction;
    options.neighbours = asked.neighbours;
    options.seed = asked.seed;
    options.time_limit = asked.time_limit;
    return options;
}

} // namespace

JobSearch::JobSearch(const BatchContext& batch, const std::string& job, const Settings& settings,
                     std::uint64_t seed, HeadStart start)
    : batch_(batch), job_(job), settings_(settings), seed_(seed),
      progress_(std::move(start.progress)), state_(std::move(start.state)),
      construction_(std::move(start.construction)), work_(progress_.seconds) {}

std::optional<double> JobSearch::own_time_left() const {
    const std::optional<double> limit = settings_.search.time_limit;
    const double spent = progress_.seconds - progress_.earlier_seconds;
    return limit ? std::optional(std::max(0.0, *limit - spent)) : std::nullopt;
}

Settings JobSearch::settings_for(Slice slice, Clock::time_point start) const {
    Settings settings = settings_;
    Options& search = settings.search;
    search.seed = seed_;
    search.time_limit = own_time_left();
    if (slice.deadline != Clock::time_point::max()) {
        const double share =
            limit_of(std::chrono::duration<double>(slice.deadline - start).count());
        search.time_limit = std::min(search.time_limit.value_or(share), share);
    }
    // With the same seed, a search that goes on would only make the same members again.
    const bool goes_on = search.time_limit && fills_its_time(search) && progress_.seconds > 0;
    if (goes_on || progress_.continued > 0) {
        search.seed =
            derive_seed(seed_, {static_cast<std::uint64_t>(progress_.continued),
                                goes_on ? std::bit_cast<std::uint64_t>(progress_.seconds) : 0});
    }
    if (slice.purpose == Slice::Purpose::first_tour) {
        search = first_tour_options(search);
    } else if (slice.purpose == Slice::Purpose::probe) {
        search.bound = false;
    }
    return settings;
}

Control JobSearch::control_for(const LoadedProblem& input, const Options& search,
                               const SliceRun& place) {
    Control control = place.share.control_for(input.reduction.instance.space, search);
    control.start = place.start;
    control.checkpoint_every = batch_.options.checkpoint_every;
    control.on_improvement = [&](const Progress& best) {
        const TracePoint point{progress_.seconds + best.seconds,
                               length_of(input.reduction, best.length)};
        extend_trace(progress_.trace, point);
        place.watch.improved(point.seconds, point.length);
    };
    control.on_checkpoint = [&](const SearchState& state) {
        save(input, state, progress_.seconds + seconds_since(place.start),
             progress_.charged_seconds + place.share.charged_seconds());
    };
    return control;
}

/// A search that cannot go on from the job's tour starts afresh. The tour is then returned, and
/// counts if that search has no time to end.
Route JobSearch::take_initial_state(const LoadedProblem& input, Control& control) {
    const Options& search = settings_.search;
    const bool goes_on =
        has_only_first_tour_
            ? fills_its_time(search) && search.restarts == 1
            : has_kicks_or_evolution(search) || !state_.position.empty() || progress_.continued > 0;
    SearchState state = std::exchange(state_, {});
    if (goes_on || state.tour.empty()) {
        control.initial = std::move(state);
        return {};
    }
    return route_of(input.reduction, state.tour);
}

Solution JobSearch::run(const LoadedProblem& input, Slice slice, const SliceRun& place) {
    const Settings settings = settings_for(slice, place.start);
    const std::optional<double> limit = settings.search.time_limit;
    progress_.time_limit = limit ? progress_.seconds + *limit : 0;
    const std::optional<TracePoint> best_before =
        progress_.trace.empty() ? std::nullopt : std::optional(progress_.trace.back());
    best_known_ = settings.best_known ? settings.best_known : input.best_known;
    place.watch.show(shown());

    if (slice.purpose == Slice::Purpose::first_tour && has_tour()) {
        return restated(input, settings, place);
    }
    Control control = control_for(input, settings.search, place);
    const Route fallback = take_initial_state(input, control);
    has_saved_position_ = !control.initial.position.empty();
    Solution solution = solve_input(input, settings, std::move(control));
    Record& record = solution.record;

    has_only_first_tour_ = slice.purpose == Slice::Purpose::first_tour;
    has_ended_ = !has_only_first_tour_ && record.status == Status::solved &&
                 (!limit || record.seconds < *limit / 2);
    const bool was_cut_off =
        record.status != Status::solved || (limit && record.seconds > 0.9 * *limit);
    if (!fallback.empty() && was_cut_off &&
        route_length(input.reduction, fallback) < record.length) {
        solution.route = fallback;
        record.length = route_length(input.reduction, fallback);
    }
    complete(record, settings, best_before);
    const double charged = place.share.charged_seconds();
    progress_.seconds = record.seconds;
    progress_.charged_seconds += charged;
    work_ += charged * thread_count();
    searches_ += has_only_first_tour_ ? 0 : 1;

    if (record.status == Status::interrupted) {
        save_on_stop(input, tour_of(input.reduction, solution.route), limit.has_value());
    } else if (slice.purpose != Slice::Purpose::last) {
        state_.tour = tour_of(input.reduction, solution.route);
    }
    return solution;
}

/// The tour that an earlier run has left, as a solution. The state stays for the next slice.
Solution JobSearch::restated(const LoadedProblem& input, Settings settings, const SliceRun& place) {
    settings.search.improvements.emplace();
    Control control;
    control.start = place.start;
    control.initial.tour = state_.tour;
    Solution solution = solve_input(input, settings, std::move(control));
    progress_.time_limit = progress_.seconds + solution.record.seconds;
    complete(solution.record, settings,
             progress_.trace.empty() ? std::nullopt : std::optional(progress_.trace.back()));
    return solution;
}

/// Turns a slice's record into the job's.
void JobSearch::complete(Record& record, const Settings& used,
                         std::optional<TracePoint> best_before) {
    const bool has_improved = !best_before || record.length < best_before->length;
    record.seconds_to_best = in_microseconds(
        has_improved ? progress_.seconds + record.seconds_to_best : best_before->seconds);
    record.seconds = in_microseconds(progress_.seconds + record.seconds);
    record.continued = progress_.continued;
    record.seed = seed_;
    record.lower_bound = lower_bound_ = std::max(lower_bound_, record.lower_bound);
    if (!record.method.starts_with(given_tour_method)) {
        construction_ = record.method.substr(0, record.method.find('+'));
    } else if (!construction_.empty()) {
        record.method.replace(0, given_tour_method.size(), construction_);
    }

    Options shown = settings_.search;
    shown.seed = seed_;
    if (used.search.time_limit && used.search.time_limit == own_time_left()) {
        shown.time_limit =
            progress_.continued > 0 ? limit_of(progress_.time_limit) : shown.time_limit;
    } else if (used.search.time_limit) {
        shown.time_limit = limit_of(has_only_first_tour_ ? record.seconds : progress_.time_limit);
    }
    if (shown != used.search) {
        Settings settings = settings_;
        settings.search = std::move(shown);
        record.options = option_values(settings);
    }
}

void JobSearch::save_on_stop(const LoadedProblem& input, const Order& tour, bool is_timed) {
    // Fixed work ends with its usual tour from the engine's own checkpoint, or from the start.
    if (has_saved_position_ || has_only_first_tour_ ||
        (!is_timed && progress_.seconds < batch_.options.checkpoint_every)) {
        return;
    }
    // The final tour and time go with the population of the last checkpoint, if it has one.
    SearchState state;
    const auto last =
        read_checkpoint(path_in(batch_.writer.folder(), checkpoint_state_name(job_)), &state);
    if (!last || last->settings != progress_.settings) {
        state = {};
    }
    state.tour = tour;
    state.position.clear();
    save(input, state, progress_.seconds, progress_.charged_seconds);
}

void JobSearch::save_between_slices(const LoadedProblem& input) {
    constexpr double least_seconds = 1; // less is made again sooner than it is synced
    if (has_tour() && progress_.seconds - progress_.earlier_seconds >= least_seconds) {
        save(input, state_, progress_.seconds, progress_.charged_seconds);
    }
}

void JobSearch::save(const LoadedProblem& input, const SearchState& state, double seconds,
                     double charged) {
    const bool starts_afresh = progress_.time_limit == 0 && state.position.empty() &&
                               seconds < batch_.options.checkpoint_every;
    // On a full disk, what room is left goes to the tours.
    if (starts_afresh || batch_.writer.is_full()) {
        return;
    }
    try {
        Checkpoint checkpoint = progress_;
        checkpoint.seconds = seconds;
        checkpoint.charged_seconds = charged;
        const Route route = route_of(input.reduction, state.tour);
        has_checkpoint_ = true;
        has_saved_position_ = !state.position.empty();
        batch_.writer.save_checkpoint(
            job_, checkpoint_bytes(checkpoint, state),
            tour_text(input, route, route_length(input.reduction, route)));
    } catch (const std::exception& error) { // the search itself may still end well
        if (!std::exchange(warned_, true)) {
            batch_.warn(error.what());
        }
    }
}

RunningJob JobSearch::shown() const {
    RunningJob job{job_, std::nullopt, best_known_, progress_.seconds};
    if (!progress_.trace.empty()) {
        job.length = progress_.trace.back().length;
        job.seconds_to_best = progress_.trace.back().seconds;
    }
    return job;
}

JobStanding JobSearch::standing(double threads_each) const {
    JobStanding standing{.work = work_};
    const std::vector<TracePoint>& trace = progress_.trace;
    // The first tour's own descent says nothing of what more time would bring.
    standing.is_measured = !trace.empty() && !has_only_first_tour_;
    if (standing.is_measured) {
        const auto later =
            std::ranges::upper_bound(trace, progress_.seconds / 4, {}, &TracePoint::seconds);
        const Length then = (later == trace.begin() ? later : std::prev(later))->length;
        const Length now = trace.back().length;
        standing.gain =
            then > now ? static_cast<double>((then - now) / std::max(std::abs(then), std::abs(now)))
                       : 0;
    }
    standing.is_resuming = !state_.population.empty();
    standing.may_stop = searches_ > 0 && (!settings_.search.bound || lower_bound_);
    if (const std::optional<double> left = own_time_left()) {
        standing.most_work = *left * threads_each;
    }
    return standing;
}

} // namespace kdtour::batch
