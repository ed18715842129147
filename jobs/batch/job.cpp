#include "jobs/batch/job.hpp"

#include "io/error.hpp"
#include "io/write/route_file.hpp"
#include "jobs/folder/digest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace kdtour::batch {

Job::Job(const BatchContext& batch, std::size_t source, std::uint64_t seed, std::int64_t instance)
    : batch_(batch), source_(batch.plan.sources[source]), seed_(seed), instance_(instance),
      asked_(batch.plan.asked_of(source, job_name(source_.name, instance, seed))),
      earlier_(batch.folder.index.find(asked_.job)) {
    asked_.revision = earlier_ == nullptr ? 0 : earlier_->resume.revision;
}

RunningJob Job::shown() const {
    return search_ ? search_->shown() : RunningJob{name()};
}

JobStanding Job::standing(double threads_each) const {
    JobStanding standing = search_ ? search_->standing(threads_each) : JobStanding{};
    standing.cities = source_.size.cities;
    return standing;
}

JobOutcome Job::blank_outcome() {
    JobOutcome outcome;
    ++asked_.revision;
    outcome.entry.resume = asked_;
    outcome.warnings = std::exchange(warnings_, {});
    return outcome;
}

std::optional<JobOutcome> Job::open(const LoadedProblem& input) {
    if (search_) {
        if (input.fingerprint != asked_.fingerprint) {
            throw InputError(source_.file, 0, "the file has changed while it was being solved");
        }
        return std::nullopt;
    }
    const FolderContents& folder = batch_.folder;
    asked_.fingerprint = input.fingerprint;
    if (earlier_ != nullptr && earlier_->resume.tour != 0) {
        const ResumeInfo& stored = earlier_->resume;
        if ((stored.is_solved() || stored.settings != asked_.settings) &&
            folder.tours.is_in_place(stored)) {
            tour_to_keep_ = stored.tour;
            has_result_ = stored.is_solved() && stored.fingerprint == input.fingerprint;
        }
    }
    const std::vector<StoredCheckpoint> checkpoints = folder.checkpoints_of(asked_.job);
    if (Decision decision = decide(asked_, folder, batch_.options);
        decision.action == Action::skip) {
        had_checkpoint_ = tidy_checkpoints(asked_, checkpoints, batch_.writer);
        return reuse(std::move(decision));
    }
    const Settings& settings = source_.asked->settings;
    HeadStart start =
        head_start(input, asked_, checkpoints, folder,
                   settings.search.time_limit || batch_.options.total_time, settings.search.prove);
    had_checkpoint_ = tidy_checkpoints(asked_, checkpoints, batch_.writer);
    warnings_.assign(input.warnings.begin(), input.warnings.end());
    std::ranges::move(start.warnings, std::back_inserter(warnings_));
    if (!batch_.options.overwrite) {
        to_beat_ = std::move(start.to_beat);
    }
    search_.emplace(batch_, asked_.job, settings, seed_, std::move(start));
    return std::nullopt;
}

/// The file has been touched or moved but holds the same instance, or earlier options are back.
JobOutcome Job::reuse(Decision decision) {
    JobOutcome outcome = blank_outcome();
    outcome.reused = true;
    outcome.ends_checkpoint = had_checkpoint_;
    JournalEntry& entry = outcome.entry = batch_.folder.index.entry(*decision.result);
    entry.record.file = source_.file;
    entry.resume.path = asked_.path;
    entry.resume.source = asked_.source;
    entry.resume.stamp = asked_.stamp;
    entry.resume.revision = asked_.revision;
    entry.resume.reading = asked_.reading;
    if (batch_.folder.tours.is_in_place(entry.resume)) {
        return outcome;
    }
    outcome.tour = std::move(decision.tour);
    outcome.tour_to_keep = tour_to_keep_;
    const std::optional<Length> displaced =
        has_result_ ? batch_.folder.index.entry(*earlier_).record.length : std::nullopt;
    if (displaced && displaced < entry.record.length) {
        outcome.warnings.push_back(located(
            source_.file, 0,
            fmt::format("the result of these options is back, and the shorter tour of {} is now {}",
                        length_text(*displaced),
                        path_in(batch_.options.folder, earlier_tour_name(name(), tour_to_keep_)))));
    }
    return outcome;
}

JobOutcome Job::run(const LoadedProblem& input, Slice slice, const SliceRun& place) {
    Solution solution = search_->run(input, slice, place);
    if (!latest_) {
        std::ranges::move(solution.warnings, std::back_inserter(warnings_));
    }
    const bool stopped = solution.record.status == Status::interrupted;
    latest_ = as_solved(input, std::move(solution));
    if (stopped) {
        return as_unfinished(*latest_, true);
    }
    if (slice.purpose == Slice::Purpose::last || search_->has_ended()) {
        return *conclude(latest_->entry.record.ended_by.value_or(EndedBy::time));
    }
    if (has_result_ && slice.purpose != Slice::Purpose::first_tour) {
        search_->save_between_slices(input);
    }
    return as_unfinished(*latest_, false);
}

JobOutcome Job::as_solved(const LoadedProblem& input, Solution solution) {
    JobOutcome outcome;
    JournalEntry& entry = outcome.entry;
    entry.resume = asked_;
    entry.resume.status = solution.record.status = Status::solved;
    entry.resume.charged_seconds = search_->progress().charged_seconds;
    entry.resume.earlier_charged_seconds = search_->progress().earlier_charged_seconds;
    if (has_result_ && asked_.continuation > 0) {
        entry.resume.settings = earlier_->resume.settings; // so its first command still skips it
    }
    if (to_beat_ && to_beat_->length < solution.record.length) {
        entry.resume.rejected_length = solution.record.length;
        outcome.warnings.push_back(located(
            source_.file, 0,
            fmt::format("this run gave {}, so the earlier tour of {} is kept; --overwrite would "
                        "replace it",
                        length_text(solution.record.length.value_or(0)),
                        length_text(to_beat_->length))));
        if (to_beat_->is_result) {
            JournalEntry earlier = batch_.folder.index.entry(*earlier_);
            entry.record = std::move(earlier.record);
            entry.record.file = source_.file;
            entry.trace = std::move(earlier.trace);
            entry.resume.tour = earlier.resume.tour;
            return outcome;
        }
        solution.route = to_beat_->route;
        solution.record.length = to_beat_->length;
    }
    outcome.tour = tour_text(input, solution.route, solution.record.length.value_or(0));
    entry.resume.tour = digest(outcome.tour);
    if (entry.resume.tour == own_tour_) {
        outcome.tour = {};
    }
    outcome.tour_to_keep = entry.resume.tour != tour_to_keep_ ? tour_to_keep_ : 0;
    entry.record = std::move(solution.record);
    entry.record.tour_file = tour_name(name());
    entry.trace = trace_for(entry.record, search_->progress().trace);
    return outcome;
}

/// A job that has not ended never displaces a result. Its own tour is then in its checkpoint.
JobOutcome Job::as_unfinished(const JobOutcome& solved, bool stopped) {
    JobOutcome outcome = blank_outcome();
    outcome.reported = outcome.stopped = stopped;
    if (has_result_) {
        outcome.journaled = false;
        if (stopped) {
            outcome.reused = true;
            outcome.entry.record = batch_.folder.index.entry(*earlier_).record;
            outcome.entry.record.file = source_.file;
        }
        return outcome;
    }
    outcome.entry = solved.entry;
    outcome.entry.record.status = outcome.entry.resume.status = Status::interrupted;
    outcome.entry.record.ended_by = stopped ? std::optional(EndedBy::signal) : std::nullopt;
    outcome.entry.resume.revision = asked_.revision;
    outcome.tour = solved.tour;
    outcome.tour_to_keep = solved.tour_to_keep;
    return outcome;
}

void Job::tour_is_placed() {
    if (latest_ && !has_result_) {
        own_tour_ = latest_->entry.resume.tour;
        std::string().swap(latest_->tour);
        latest_->tour_to_keep = tour_to_keep_ = 0;
    }
}

std::optional<JobOutcome> Job::conclude(EndedBy cause) {
    if (!latest_) {
        return std::nullopt;
    }
    if (cause == EndedBy::signal) {
        return as_unfinished(*latest_, true);
    }
    JobOutcome outcome = std::move(*latest_);
    latest_.reset();
    if (!outcome.entry.resume.rejected_length) { // or the record may be an earlier run's
        outcome.entry.record.ended_by = cause;
    }
    outcome.entry.resume.revision = ++asked_.revision;
    search_->put_position_aside(outcome.entry.record.optimal);
    outcome.ends_checkpoint = had_checkpoint_ || search_->has_checkpoint();
    outcome.warnings.insert(outcome.warnings.begin(), warnings_.begin(), warnings_.end());
    return outcome;
}

/// Whether an earlier version has read, with the same options, a file that this one refuses.
bool Job::is_now_refused(const std::exception& cause) const {
    return earlier_->resume.reading < current_reading && asked_.stamp != 0 &&
           dynamic_cast<const InputError*>(&cause) != nullptr &&
           input_options_of(batch_.folder.index.entry(*earlier_).record.options) ==
               input_options_of(option_values(source_.asked->settings));
}

JobOutcome Job::failure(const LoadedProblem* input, const std::exception& cause,
                        Clock::time_point start) {
    JobOutcome outcome = blank_outcome();
    JournalEntry& entry = outcome.entry;
    Settings settings = source_.asked->settings;
    settings.search.seed = seed_;
    entry.record = unsolved_record(source_.file, input, settings, cause, start);
    if (instance_ > 0) {
        entry.record.instance = instance_;
    }
    entry.resume.status = entry.record.status;
    entry.resume.tour = own_tour_;
    if (own_tour_ != 0 || earlier_ == nullptr || earlier_->resume.tour == 0) {
        return outcome;
    }
    const ResumeInfo& earlier = earlier_->resume;
    if (input == nullptr && is_now_refused(cause)) {
        outcome.tour_to_keep = batch_.folder.tours.is_in_place(earlier) ? earlier.tour : 0;
        outcome.removes_tour = true;
        return outcome;
    }
    // The tour stays, and so does its record unless the file is now a different one.
    const bool has_changed = input != nullptr ? input->fingerprint != earlier.fingerprint
                                              : asked_.stamp != 0 && asked_.stamp != earlier.stamp;
    const bool was_unfinished = !earlier.is_solved() && earlier.settings == asked_.settings;
    outcome.journaled = has_changed || (was_unfinished && entry.record.status == Status::failed);
    entry.resume.fingerprint = earlier.fingerprint;
    entry.resume.tour = earlier.tour;
    return outcome;
}

} // namespace kdtour::batch
