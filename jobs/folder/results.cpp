#include "jobs/folder/results.hpp"

#include "io/parsed_problem.hpp"
#include "io/text/text.hpp"
#include "jobs/folder/checkpoint.hpp"
#include "jobs/folder/stored_tours.hpp"
#include "jobs/values.hpp"

#include <algorithm>
#include <fstream>

namespace kdtour {
namespace {

/// The jobs that have a checkpoint with a tour, by name.
std::vector<std::string> jobs_with_checkpoints(const std::string& folder) {
    std::vector<std::string> jobs;
    for (const auto& name : batch::names_in(batch::path_in(folder, batch::checkpoints_name))) {
        if (name.ends_with(".tour")) {
            jobs.push_back(name.substr(0, name.rfind('.')));
        }
    }
    std::ranges::sort(jobs);
    return jobs;
}

/// What the list of jobs says of one whose checkpoint holds no record.
Record bare_record(const std::string& job, const batch::ListedJobs& listed,
                   const batch::Checkpoint& saved) {
    Record record;
    record.name = name_from_file(listed.file);
    record.instance =
        listed.first_instance > 0 ? std::optional(batch::instance_of(job)) : std::nullopt;
    record.status = Status::interrupted;
    record.seconds = in_microseconds(saved.seconds);
    record.seed = listed.seed;
    record.continued = saved.continued;
    return record;
}

/// The tour is replaced after the state, so a kill may leave it a step behind. Its own head counts.
void take_figures_of_tour(Record& record, const std::string& path) {
    std::ifstream file(path);
    record.length.reset();
    for (std::string line; std::getline(file, line) && line != "TOUR_SECTION";) {
        std::string_view value = line;
        value.remove_prefix(line.find_first_of(line.starts_with("COMMENT") ? "=" : ":") + 1);
        if (line.starts_with("COMMENT")) {
            record.length = parse_length(take_word(value));
        } else if (line.starts_with("DIMENSION")) {
            record.cities = parse_integer(trimmed(value));
        }
    }
}

std::optional<StoredResult> saved_result(const std::string& folder, const std::string& job,
                                         const batch::ListedJobs& listed) {
    const std::string state = batch::path_in(folder, batch::checkpoint_state_name(job));
    std::optional<batch::Checkpoint> saved = batch::read_checkpoint(state);
    if (!saved) {
        return std::nullopt;
    }
    Record record = batch::read_checkpoint_record(state).value_or(bare_record(job, listed, *saved));
    record.file = listed.file;
    record.tour_file = batch::path_in(folder, batch::checkpoint_tour_name(job));
    take_figures_of_tour(record, *record.tour_file);
    if (!record.length) { // the job has just ended
        return std::nullopt;
    }
    std::vector<batch::TracePoint> trace = batch::trace_for(record, std::move(saved->trace));
    record.seconds_to_best = in_microseconds(trace.back().seconds);
    return StoredResult{job,
                        listed.path,
                        std::move(record),
                        std::move(trace),
                        saved->fingerprint,
                        saved->earlier_charged_seconds + saved->charged_seconds};
}

/// A job that was killed has its best tour in its checkpoint, and no entry or only an older one.
void add_saved_results(std::vector<StoredResult>& results, const batch::FolderSnapshot& folder) {
    const auto with_entry = std::ssize(results);
    for (const std::string& job : jobs_with_checkpoints(folder.index.folder())) {
        const batch::ListedJob* listed = folder.list.find(job);
        std::optional<StoredResult> saved =
            listed != nullptr && !listed->line->dropped
                ? saved_result(folder.index.folder(), job, *listed->line)
                : std::nullopt;
        if (!saved) {
            continue;
        }
        const auto end = results.begin() + with_entry;
        const auto own =
            std::ranges::lower_bound(results.begin(), end, job, {}, &StoredResult::job);
        if (own == end || own->job != job) {
            results.push_back(std::move(*saved));
        } else if (own->record.status == Status::interrupted &&
                   (!own->record.length || saved->record.length < own->record.length)) {
            *own = std::move(*saved);
        }
    }
    std::ranges::inplace_merge(results, results.begin() + with_entry, {}, &StoredResult::job);
}

} // namespace

FolderResults read_results(const std::string& folder) {
    const batch::FolderSnapshot snapshot(folder, batch::FolderIndex::Records::in_memory);
    FolderResults found{{}, snapshot.warnings(), snapshot.status()};
    found.results.reserve(snapshot.index.jobs().size());
    for (const auto& [job, indexed] : snapshot.index.jobs()) {
        const batch::ResumeInfo& resume = indexed.resume;
        const batch::ListedJob* listed = snapshot.list.find(job);
        const bool dropped = listed != nullptr && listed->line->dropped;
        if (dropped && !resume.is_solved()) {
            continue;
        }
        batch::JournalEntry& entry = *indexed.whole;
        if (listed != nullptr && listed->line->source == resume.source) {
            entry.record.file = listed->line->file; // as the latest batch printed it
        }
        found.results.push_back({job, resume.path,
                                 batch::seen_from_outside(std::move(entry.record), folder),
                                 std::move(entry.trace), resume.fingerprint,
                                 resume.earlier_charged_seconds + resume.charged_seconds, dropped});
    }
    add_saved_results(found.results, snapshot);
    return found;
}

std::vector<std::string> tour_files_for(const std::string& folder, std::uint64_t fingerprint) {
    using batch::path_in;
    const batch::FolderSnapshot snapshot(folder);
    const batch::StoredTours tours(snapshot.index);
    std::vector<std::string> files;
    for (const auto& [job, indexed] : snapshot.index.jobs()) {
        if (indexed.resume.fingerprint == fingerprint && tours.is_in_place(indexed.resume)) {
            files.push_back(path_in(folder, batch::tour_name(job)));
        }
    }
    for (const std::string& job : jobs_with_checkpoints(folder)) {
        const auto saved =
            batch::read_checkpoint(path_in(folder, batch::checkpoint_state_name(job)));
        if (saved && saved->fingerprint == fingerprint) {
            files.push_back(path_in(folder, batch::checkpoint_tour_name(job)));
        }
    }
    std::ranges::sort(files);
    return files;
}

} // namespace kdtour
