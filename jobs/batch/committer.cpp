#include "jobs/batch/committer.hpp"

#include "io/system/durable.hpp"
#include "io/system/ticker.hpp"
#include "jobs/folder/reserve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <utility>

namespace kdtour::batch {
namespace {

/// The least time between two groups. More shares each sync among more results, and reports later,
/// which a batch that has run for long can afford.
double group_seconds(double elapsed) {
    return std::clamp(elapsed / 100, 0.1, 0.5);
}

/// More rides out a slower sync, and takes that much memory twice.
constexpr std::size_t most_queued_bytes = std::size_t{4} << 20U;

/// A job that has taken this long can afford to sync its own tour before it replaces another.
constexpr double precious_seconds = 1;

} // namespace

Committer::Committer(FolderWriter& writer, BatchControl& control)
    : writer_(writer), control_(control), thread_(thread_if_allowed([this] { run(); })) {}

Committer::~Committer() {
    close();
}

bool Committer::submit(JobOutcome outcome) {
    std::ranges::for_each(outcome.warnings, control_.on_warning);
    PendingEntry pending{outcome.entry.resume.job, {}, {}, outcome.ends_checkpoint};
    bool is_placed = true;
    try {
        place_tour(outcome, pending);
    } catch (const std::system_error& error) {
        if (is_out_of_space(error)) { // no fault of the job's, which stays to be done
            control_.cancelled = true;
            rescue(outcome);
            return false;
        }
        if (!outcome.reported) {
            return false;
        }
        fail_to_place(outcome, error);
        is_placed = pending.ends_checkpoint = false;
    }
    if (writer_.is_full()) {
        control_.cancelled = true;
    }
    if (outcome.journaled) {
        pending.line = entry_line(outcome.entry);
    }
    if (outcome.reported) {
        enqueue(std::move(pending), report_of(std::move(outcome)));
    } else if (outcome.journaled) {
        enqueue(std::move(pending), std::nullopt);
    }
    return is_placed;
}

void Committer::place_tour(const JobOutcome& outcome, PendingEntry& pending) {
    if (outcome.tour_to_keep != 0) {
        writer_.keep_tour(pending.job, outcome.tour_to_keep);
    }
    if (outcome.removes_tour) {
        writer_.remove(tour_name(pending.job));
    }
    if (!outcome.tour.empty() &&
        !writer_.place_tour(pending.job, outcome.tour,
                            outcome.entry.record.seconds >= precious_seconds)) {
        pending.unsynced_tour = outcome.tour;
    }
}

/// Failing to write a tour is no reason to forget the one that is there.
void Committer::fail_to_place(JobOutcome& outcome, const std::system_error& cause) const {
    JournalEntry& entry = outcome.entry;
    entry.record.status = entry.resume.status = Status::failed;
    entry.record.error = cause.what();
    entry.record.tour_file.reset();
    entry.record.ended_by.reset();
    entry.resume.tour = 0;
    const IndexedEntry* earlier = writer_.index().find(entry.resume.job);
    outcome.journaled = earlier == nullptr || earlier->resume.tour == 0;
    outcome.reused = outcome.stopped = false;
}

void Committer::rescue(const JobOutcome& outcome) {
    if (outcome.tour.empty() || outcome.reused) {
        return;
    }
    const std::lock_guard lock(rescue_mutex_);
    try {
        if (rescue_folder_.empty()) {
            std::string path = std::filesystem::temp_directory_path() / "kdtour-tours-XXXXXX";
            if (::mkdtemp(path.data()) == nullptr) {
                return;
            }
            rescue_folder_ = std::move(path);
        }
        write_file_durably(path_in(rescue_folder_, outcome.entry.resume.job + ".tour"),
                           outcome.tour);
        ++rescued_;
    } catch (const std::system_error&) { // that disk is full too
    }
}

Committer::Report Committer::report_of(JobOutcome outcome) const {
    Report report{outcome.stopped ? Status::interrupted : outcome.entry.record.status,
                  outcome.reused && !outcome.stopped, std::nullopt};
    if (!outcome.reused || control_.wants_reused) {
        JobResult& result = report.result.emplace(JobResult{
            std::move(outcome.entry.resume.job),
            seen_from_outside(std::move(outcome.entry.record), writer_.folder()), outcome.reused});
        result.text = control_.describe(result);
    }
    return report;
}

void Committer::enqueue(PendingEntry entry, std::optional<Report> report) {
    std::unique_lock lock(mutex_);
    has_room_.wait(lock, [&] { return queue_.bytes < most_queued_bytes; });
    queue_.bytes += 3 * sizeof(Report) + entry.line.size() + entry.unsynced_tour.size();
    queue_.entries.push_back(std::move(entry));
    if (report) {
        queue_.reports.push_back(std::move(*report));
    }
    if (!thread_.joinable()) { // the system has none to spare
        commit(std::exchange(queue_, {}));
    } else if (queue_.entries.size() == 1 || queue_.bytes >= most_queued_bytes / 2) {
        has_work_.notify_one();
    }
}

void Committer::finish() {
    close();
    if (writer_.is_full()) {
        throw std::runtime_error(fmt::format(
            "{}; the batch has stopped, so make room and run the same command again{}",
            writer_.full_disk_message(),
            rescued_ > 0 ? "; the tours that did not fit are in " + rescue_folder_ : ""));
    }
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

void Committer::close() {
    if (thread_.joinable()) {
        {
            const std::lock_guard lock(mutex_);
            closing_ = true;
        }
        has_work_.notify_one();
        thread_.join();
    }
}

Committer::Group Committer::take_group(Clock::time_point not_before) {
    std::unique_lock lock(mutex_);
    has_work_.wait(lock, [&] { return closing_ || !queue_.entries.empty(); });
    has_work_.wait_until(lock, not_before,
                         [&] { return closing_ || queue_.bytes >= most_queued_bytes / 2; });
    has_room_.notify_all();
    return std::exchange(queue_, {});
}

void Committer::commit(Group group) {
    if (failure_) {
        return;
    }
    try {
        writer_.commit(group.entries);
        std::vector<JobResult> results;
        for (Report& report : group.reports) {
            control_.progress.count_result(report.status, report.counts_as_reused);
            if (report.result) {
                results.push_back(std::move(*report.result));
            }
        }
        control_.on_results(results);
    } catch (const std::exception&) {
        failure_ = std::current_exception();
    }
    if (failure_ || writer_.is_full()) {
        control_.cancelled = true;
    }
}

void Committer::run() {
    const Clock::time_point start = Clock::now();
    for (Group group = take_group(start); !group.entries.empty();) {
        const Clock::time_point next = after(Clock::now(), group_seconds(seconds_since(start)));
        commit(std::move(group));
        group = take_group(next);
    }
}

} // namespace kdtour::batch
