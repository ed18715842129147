#include "jobs/batch/head_start.hpp"

#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"

#include <unistd.h>
#include <utility>

namespace kdtour::batch {
namespace {

std::optional<OtherTour> read_stored_tour(const LoadedProblem& input, const std::string& path) {
    if (::access(path.c_str(), F_OK) != 0) {
        return std::nullopt;
    }
    try {
        Route route = read_route(path, input);
        const Length length = route_length(input.reduction, route);
        return OtherTour{std::move(route), length};
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void offer_to_beat(HeadStart& start, OtherTour tour) {
    if (!start.to_beat || tour.length < start.to_beat->length ||
        (tour.length == start.to_beat->length && tour.is_result)) {
        start.to_beat = std::move(tour);
    }
}

void take_checkpoint(HeadStart& start, const LoadedProblem& input, const ResumeInfo& asked,
                     const StoredCheckpoint& saved) {
    if (saved.header && saved.header->fingerprint != asked.fingerprint) {
        return;
    }
    SearchState state;
    std::optional<Checkpoint> progress = read_checkpoint(saved.path, &state);
    if (!progress || tour_fault(input.reduction.instance, state.tour)) {
        if (!saved.is_earlier) {
            start.warnings.push_back(located(saved.path, 0, "damaged, so its job starts afresh"));
        }
    } else if (saved.is_of(asked)) {
        start.progress = std::move(*progress);
        start.state = std::move(state);
    } else if (Route route = route_of(input.reduction, state.tour);
               !route_fault(input.reduction, route, input.id_of())) {
        const Length length = route_length(input.reduction, route);
        offer_to_beat(start, {std::move(route), length, false, std::move(*progress)});
    }
}

/// The entry and the checkpoint may each be the later one.
void take_own_tour(HeadStart& start, const LoadedProblem& input, OtherTour own) {
    const Space& space = input.reduction.instance.space;
    Order tour = tour_of(input.reduction, own.route);
    if (own.progress.seconds > start.progress.seconds) {
        own.progress.earlier_seconds = start.progress.earlier_seconds;
        start.progress = std::move(own.progress);
    }
    if (start.state.tour.empty() ||
        (start.state.position.empty() &&
         tour_length(space, tour) < tour_length(space, start.state.tour))) {
        start.state.tour = std::move(tour);
    }
}

void take_tour_file(HeadStart& start, const LoadedProblem& input, const ResumeInfo& asked,
                    const FolderContents& folder, bool is_timed) {
    // A tour without an entry is from a run that was killed between writing the two.
    const IndexedEntry* current = folder.index.find(asked.job);
    const bool has_entry = current != nullptr && current->resume.tour != 0;
    if (has_entry && current->resume.fingerprint != asked.fingerprint) {
        return;
    }
    std::optional<OtherTour> tour =
        read_stored_tour(input, path_in(folder.index.folder(), tour_name(asked.job)));
    if (tour && has_entry) {
        JournalEntry entry = folder.index.entry(*current);
        if (asked.continuation > 0 || is_unfinished_run(entry.resume, asked)) {
            start.lower_bound = entry.record.lower_bound;
        }
        tour->is_result = entry.resume.is_solved() && folder.tours.is_in_place(entry.resume);
        tour->progress = {.charged_seconds = entry.resume.charged_seconds,
                          .seconds = entry.record.seconds.value_or(0),
                          .trace = std::move(entry.trace),
                          .continued = entry.record.continued,
                          .earlier_charged_seconds = entry.resume.earlier_charged_seconds,
                          .cpu_seconds = entry.record.cpu_seconds,
                          .started = entry.record.started};
        if (is_unfinished_run(entry.resume, asked)) {
            if (is_timed) {
                start.construction = entry.record.method.substr(0, entry.record.method.find('+'));
                take_own_tour(start, input, std::move(*tour));
            }
            return;
        }
    }
    if (tour) {
        offer_to_beat(start, std::move(*tour));
    }
}

/// Under `--continue`, the best tour of any run is where the search starts.
void go_on_from_best(HeadStart& start, const LoadedProblem& input, OtherTour best) {
    start.state.tour = tour_of(input.reduction, best.route);
    start.progress = std::move(best.progress);
    start.progress.earlier_charged_seconds += std::exchange(start.progress.charged_seconds, 0);
    start.progress.earlier_seconds = start.progress.seconds;
    ++start.progress.continued;
}

/// And the proof or the archive that has had the most time is where its own goes on.
void go_on_with_position(HeadStart& start, const ResumeInfo& asked, bool proves,
                         std::span<const StoredCheckpoint> checkpoints) {
    double most_seconds = -1;
    for (const StoredCheckpoint& saved : checkpoints) {
        SearchState state;
        if (saved.header && saved.header->fingerprint == asked.fingerprint &&
            saved.header->seconds > most_seconds && read_checkpoint(saved.path, &state) &&
            (proves ? state.is_proof() : state.is_archive())) {
            most_seconds = saved.header->seconds;
            start.state.position = std::move(state.position);
            start.taken_over = saved.header->settings;
        }
    }
}

} // namespace

bool tidy_checkpoints(const ResumeInfo& asked, std::span<const StoredCheckpoint> checkpoints,
                      FolderWriter& writer) {
    bool has_own = false;
    for (const StoredCheckpoint& saved : checkpoints) {
        if (saved.is_of(asked)) {
            if (saved.is_earlier) {
                writer.bring_back_checkpoint(asked.job, checkpoint_settings(asked));
            }
            has_own = true;
        } else if (saved.is_earlier) {
            continue;
        } else if (saved.header && saved.header->settings != checkpoint_settings(asked)) {
            writer.keep_checkpoint(asked.job, saved.header->settings);
        } else {
            writer.remove_checkpoint(asked.job);
        }
    }
    return has_own;
}

HeadStart head_start(const LoadedProblem& input, const ResumeInfo& asked,
                     std::span<const StoredCheckpoint> checkpoints, const FolderContents& folder,
                     bool is_timed, bool proves) {
    HeadStart start;
    for (const StoredCheckpoint& saved : checkpoints) {
        take_checkpoint(start, input, asked, saved);
    }
    take_tour_file(start, input, asked, folder, is_timed);
    if (asked.continuation > 0 && start.to_beat && start.state.tour.empty()) {
        go_on_from_best(start, input, std::move(*start.to_beat));
        go_on_with_position(start, asked, proves, checkpoints);
        start.to_beat.reset();
    }
    start.progress.fingerprint = asked.fingerprint;
    start.progress.settings = checkpoint_settings(asked);
    return start;
}

} // namespace kdtour::batch
