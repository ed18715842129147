#include "jobs/batch/job_search.hpp"

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "engine/model/route.hpp"
#include "engine/solve.hpp"
#include "io/write/route_file.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <filesystem>
#include <utility>

namespace kdtour::batch {
namespace {

constexpr std::string_view given_tour_method = "initial";

/// Limits are given to a tenth of a millisecond, which keeps records short.
double limit_of(double seconds) {
    return std::max(1.0, std::round(seconds * 1e4)) / 1e4;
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

/// A search that converges late in a short slice has only fitted itself to that slice.
bool has_ended_by_itself(const Record& slice, std::optional<double> limit) {
    return slice.status == Status::solved &&
           (slice.ended_by == EndedBy::target || !limit || slice.seconds < *limit / 2);
}

/// What a job has to show if it is killed after this checkpoint.
Record saved_record(const LoadedProblem& input, Settings settings, std::uint64_t seed,
                    const Route& route, const Checkpoint& progress) {
    settings.search.seed = seed;
    Record record = record_begun_at(input.file, &input, settings, Clock::now());
    record.status = Status::interrupted;
    record.length = route_length(input.reduction, route);
    record.seconds = in_microseconds(progress.seconds);
    if (progress.cpu_seconds) {
        record.cpu_seconds = in_microseconds(*progress.cpu_seconds);
    }
    record.started = progress.started;
    record.continued = progress.continued;
    return record;
}

} // namespace

JobSearch::JobSearch(const BatchContext& batch, const std::string& job, const Settings& settings,
                     std::uint64_t seed, HeadStart start)
    : batch_(batch), job_(job), settings_(settings), seed_(seed),
      progress_(std::move(start.progress)), state_(std::move(start.state)),
      construction_(std::move(start.construction)), lower_bound_(start.lower_bound),
      taken_over_(start.taken_over), work_(progress_.seconds) {}

std::optional<double> JobSearch::own_time_left(const Checkpoint& progress) const {
    const std::optional<double> limit = settings_.search.time_limit;
    const double spent = progress.seconds - progress.earlier_seconds;
    return limit ? std::optional(std::max(0.0, *limit - spent)) : std::nullopt;
}

Settings JobSearch::settings_for(Slice slice, Clock::time_point start) const {
    Settings settings = settings_;
    Options& search = settings.search;
    search.seed = seed_;
    search.time_limit = own_time_left(progress_);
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
        if (search.prove && !state_.is_proof()) { // The tour that the proof will start from.
            search.preset = search.preset.value_or(Preset::good);
            search.prove = false;
        }
    }
    return settings;
}

/// A search that cannot go on from the job's tour starts afresh. The tour is then returned, and
/// counts if that search has no time to end.
Route JobSearch::take_initial_state(const LoadedProblem& input, Control& control) {
    const Options& search = settings_.search;
    const bool goes_on =
        stage_ == Stage::first_tour
            ? fills_its_time(search) && search.restarts == 1
            : has_kicks_or_evolution(search) || !state_.position.empty() || progress_.continued > 0;
    SearchState state = std::exchange(state_, {state_.tour, {}}); // in case the slice fails
    if (!state.position.empty()) {
        saved_ = Saved::position;
    } else if (saved_ == Saved::position) {
        saved_ = Saved::tours;
    }
    if (goes_on || state.tour.empty()) {
        control.initial = std::move(state);
        return {};
    }
    return route_of(input.reduction, state.tour);
}

/// The record speaks of this slice alone.
Solution JobSearch::run_search(const LoadedProblem& input, const Settings& settings,
                               const SliceRun& place) {
    SliceProgress progress(progress_, place);
    Control control = place.share.control_for(input.reduction.instance.space, settings.search);
    control.start = place.start;
    control.checkpoint_every = batch_.options.checkpoint_every;
    control.on_improvement = [&](const Progress& best) {
        progress.improved(best.seconds, length_of(input.reduction, best.length));
    };
    control.on_checkpoint = [&](const SearchState& state) {
        position_ =
            state.is_proof() || state.is_archive() ? state.position : std::vector<std::int64_t>();
        save(input, state, progress.now());
    };
    const Route fallback = take_initial_state(input, control);
    std::string certificate;
    Solution solution =
        solve_input(input, settings, std::move(control),
                    {.certificate = batch_.options.certificates ? &certificate : nullptr});
    try {
        // A slice may end before it has taken up all of the earlier proof.
        const std::string path = path_in(batch_.writer.folder(), certificate_name(job_));
        if (!certificate.empty() &&
            (solution.record.lower_bound >= lower_bound_ || !std::filesystem::exists(path))) {
            batch_.writer.save_certificate(job_, certificate);
        }
    } catch (const std::system_error& error) { // The tour is kept, and the next run tries again.
        batch_.warn(error.what());
    }

    const double charged_before = progress_.charged_seconds;
    progress_ = progress.now();
    work_ += (progress_.charged_seconds - charged_before) * thread_count();
    Record& record = solution.record;
    const bool was_cut_off = record.ended_by == EndedBy::signal || record.ended_by == EndedBy::time;
    if (!fallback.empty() && was_cut_off &&
        route_length(input.reduction, fallback) < record.length) {
        solution.route = fallback;
        record.length = route_length(input.reduction, fallback);
    }
    return solution;
}

Solution JobSearch::run(const LoadedProblem& input, Slice slice, const SliceRun& place) {
    const Settings settings = settings_for(slice, place.start);
    const std::optional<double> limit = settings.search.time_limit;
    progress_.time_limit = limit ? progress_.seconds + *limit : 0;
    if (progress_.seconds == 0) {
        progress_.started = calendar_text(place.start);
    }
    best_known_ = settings.best_known ? settings.best_known : input.best_known;
    place.watch.show(shown());

    const bool is_first_tour = slice.purpose == Slice::Purpose::first_tour;
    if (is_first_tour && has_tour()) {
        return restated(input, settings, place);
    }
    const Checkpoint before = progress_;
    Solution solution = run_search(input, settings, place);
    Record& record = solution.record;
    const bool has_ended = has_ended_with(record, settings);
    stage_ = is_first_tour ? Stage::first_tour : Stage::searched;
    complete(record, settings, before);
    const bool lacks_certificate = batch_.options.certificates && !settings.search.prove;
    if (!is_first_tour && (has_ended || record.optimal) && !lacks_bound() && !lacks_certificate) {
        stage_ = Stage::ended;
    }
    progress_.seconds = record.seconds.value_or(0);

    if (record.status == Status::interrupted) {
        save_on_stop(input, tour_of(input.reduction, solution.route), limit.has_value());
    } else if (slice.purpose != Slice::Purpose::last) {
        state_.tour = tour_of(input.reduction, solution.route);
        if (settings_.search.prove && !is_first_tour) {
            state_.position = position_.empty() ? std::vector{SearchState::proof_mark} : position_;
        } else if (!position_.empty()) {
            state_.position = position_;
        }
    }
    return solution;
}

bool JobSearch::has_ended_with(const Record& record, const Settings& used) const {
    if (!settings_.search.prove || record.ended_by == EndedBy::target) {
        return has_ended_by_itself(record, used.search.time_limit);
    }
    return used.search.prove && record.ended_by == EndedBy::convergence;
}

void JobSearch::put_position_aside(bool is_proven) try {
    const bool has_own = !position_.empty() && saved_ == Saved::position;
    if (has_own && !is_proven) {
        batch_.writer.keep_checkpoint(job_, progress_.settings);
    }
    if (taken_over_ && (has_own || is_proven)) {
        batch_.writer.remove(earlier_state_name(job_, *taken_over_));
    }
} catch (const std::system_error& error) { // The result does not depend on it.
    batch_.warn(error.what());
}

/// The tour that an earlier run has left, as a solution. The state stays for the next slice.
Solution JobSearch::restated(const LoadedProblem& input, Settings settings, const SliceRun& place) {
    settings.search.improvements.emplace();
    Control control;
    control.start = place.start;
    control.initial.tour = state_.tour;
    Solution solution = solve_input(input, settings, std::move(control));
    progress_.time_limit = progress_.seconds + solution.record.seconds.value_or(0);
    complete(solution.record, settings, progress_);
    return solution;
}

/// What was asked, with all the time that the job has been given as its limit.
Settings JobSearch::shown_settings(const Settings& used, const Checkpoint& before) const {
    Settings settings = settings_;
    settings.search.seed = seed_;
    const std::optional<double> limit = used.search.time_limit;
    if (limit && limit != own_time_left(before)) {
        settings.search.time_limit =
            limit_of(stage_ == Stage::first_tour ? progress_.seconds : progress_.time_limit);
    } else if (limit && progress_.continued > 0) {
        settings.search.time_limit = limit_of(progress_.time_limit);
    }
    return settings;
}

/// Turns a slice's record into the job's.
void JobSearch::complete(Record& record, const Settings& used, const Checkpoint& before) {
    const bool has_improved = before.trace.empty() || record.length < before.trace.back().length;
    record.seconds_to_best =
        in_microseconds(has_improved ? before.seconds + record.seconds_to_best.value_or(0)
                                     : before.trace.back().seconds);
    record.seconds = in_microseconds(before.seconds + record.seconds.value_or(0));
    record.cpu_seconds =
        before.cpu_seconds
            ? std::optional(in_microseconds(*before.cpu_seconds + record.cpu_seconds.value_or(0)))
            : std::nullopt;
    record.started = before.started;
    record.continued = before.continued;
    record.seed = seed_;
    record.lower_bound = lower_bound_ = std::max(lower_bound_, record.lower_bound);
    if (record.status == Status::solved && record.lower_bound >= record.length) {
        record.optimal = true; // perhaps by an earlier slice's bound
        record.ended_by = EndedBy::proof;
    }
    if (!record.method.starts_with(given_tour_method)) {
        construction_ = record.method.substr(0, record.method.find('+'));
    } else if (!construction_.empty()) {
        record.method.replace(0, given_tour_method.size(), construction_);
    }
    if (const Settings settings = shown_settings(used, before); settings != used) {
        record.options = option_values(settings);
    }
}

void JobSearch::save_on_stop(const LoadedProblem& input, const Order& tour, bool is_timed) {
    // Fixed work ends with its usual tour from the engine's own checkpoint, or from the start.
    if (saved_ == Saved::position || stage_ == Stage::first_tour ||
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
    save(input, state, progress_);
}

void JobSearch::save_between_slices(const LoadedProblem& input) {
    constexpr double least_seconds = 1; // less is made again sooner than it is synced
    if (has_tour() && progress_.seconds - progress_.earlier_seconds >= least_seconds) {
        save(input, state_, progress_);
    }
}

/// During a search, one thread at a time calls it, and nothing else touches `saved_`.
void JobSearch::save(const LoadedProblem& input, const SearchState& state,
                     const Checkpoint& progress) {
    const bool starts_afresh = progress.time_limit == 0 && state.position.empty() &&
                               progress.seconds < batch_.options.checkpoint_every;
    // On a full disk, what room is left goes to the tours.
    if (starts_afresh || batch_.writer.is_full()) {
        return;
    }
    try {
        const Route route = route_of(input.reduction, state.tour);
        const Record record = saved_record(input, settings_, seed_, route, progress);
        saved_ = state.position.empty() ? Saved::tours : Saved::position;
        batch_.writer.save_checkpoint(job_, checkpoint_bytes(progress, state, record),
                                      tour_text(input, route, record.length.value_or(0)));
    } catch (const std::exception& error) { // the search itself may still end well
        batch_.warn(error.what());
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
    standing.is_measured = !trace.empty() && stage_ != Stage::first_tour;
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
    standing.may_stop = stage_ >= Stage::searched && !lacks_bound();
    if (const std::optional<double> left = own_time_left(progress_)) {
        standing.most_work = *left * threads_each;
    }
    return standing;
}

} // namespace kdtour::batch
