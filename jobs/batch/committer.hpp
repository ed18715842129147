#pragma once

#include "jobs/batch/batch.hpp"
#include "jobs/batch/job.hpp"

#include <condition_variable>
#include <thread>

namespace kdtour::batch {

/// Takes outcomes to the disk, and then to the user. Each caller writes its own tour and words its
/// own entry. One thread makes them durable in groups, so that no search waits for a small one.
///
/// If the disk is full or the journal fails, it cancels the batch.
class Committer {
public:
    Committer(FolderWriter& writer, BatchControl& control);
    Committer(const Committer&) = delete;
    Committer& operator=(const Committer&) = delete;
    ~Committer();

    /// Returns whether the tour is in place. If it cannot be written, the outcome becomes a
    /// failure. For any thread.
    bool submit(JobOutcome outcome);

    /// Returns once all is durable and reported. Throws if the batch had to be cancelled.
    void finish();

private:
    struct Report {
        Status status = Status::solved; ///< as it counts
        bool counts_as_reused = false;
        std::optional<JobResult> result;
    };

    struct Group {
        std::vector<PendingEntry> entries;
        std::vector<Report> reports;
        std::size_t bytes = 0;
    };

    void place_tour(const JobOutcome& outcome, PendingEntry& pending);
    void fail_to_place(JobOutcome& outcome, const std::system_error& cause) const;
    void rescue(const JobOutcome& outcome);
    [[nodiscard]] Report report_of(JobOutcome outcome) const;
    void enqueue(PendingEntry entry, std::optional<Report> report);
    [[nodiscard]] Group take_group(Clock::time_point not_before);
    void commit(Group group);
    void run();
    void close();

    FolderWriter& writer_;
    BatchControl& control_;
    std::exception_ptr failure_;

    std::mutex rescue_mutex_;
    std::string rescue_folder_; ///< for tours that found no room
    std::size_t rescued_ = 0;

    std::mutex mutex_;
    std::condition_variable has_work_;
    std::condition_variable has_room_;
    Group queue_;
    bool closing_ = false;
    std::thread thread_;
};

} // namespace kdtour::batch
