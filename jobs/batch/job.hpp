#pragma once

#include "jobs/batch/job_search.hpp"

namespace kdtour::batch {

/// What a job has come to, on its way to the disk and then to the user.
struct JobOutcome {
    JournalEntry entry;
    std::string tour;               ///< the tour file's new content; empty to leave the file alone
    std::uint64_t tour_to_keep = 0; ///< the digest of the file's old content, if that is to be kept
    bool removes_tour = false;
    bool journaled = true; ///< false if it must not displace the job's earlier entry
    bool reported = true;  ///< false for a tour that the job goes on from
    bool reused = false;   ///< the record is an earlier run's
    bool stopped = false;  ///< the job was interrupted, whatever the record says
    bool ends_checkpoint = false;
    std::vector<std::string> warnings;
};

/// One instance with one seed, in the light of what the folder holds for it.
class Job {
public:
    Job(const BatchContext& batch, std::size_t source, std::uint64_t seed, std::int64_t instance);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    [[nodiscard]] const std::string& name() const { return asked_.job; }
    [[nodiscard]] std::int64_t instance() const { return instance_; }
    [[nodiscard]] const NamedSource& source() const { return source_; }

    /// Call it whenever the input has been loaded. Returns the earlier result, if that still holds.
    /// Throws `InputError` if the input is not what it was the last time.
    [[nodiscard]] std::optional<JobOutcome> open(const LoadedProblem& input);

    [[nodiscard]] RunningJob shown() const;

    /// `threads_each` is how many threads a job may expect.
    [[nodiscard]] JobStanding standing(double threads_each) const;

    /// Runs a slice. Unless the job has ended with it, the outcome only puts its tour in safety.
    [[nodiscard]] JobOutcome run(const LoadedProblem& input, Slice slice, const SliceRun& place);

    /// Tells the job that the tour of its last outcome is in place.
    void tour_is_placed();

    /// Ends the job with what its last slice gave, if it has had one in this run. `cause` is why it
    /// gets no other.
    [[nodiscard]] std::optional<JobOutcome> conclude(EndedBy cause);

    /// `input` is null if the file was not read.
    [[nodiscard]] JobOutcome failure(const LoadedProblem* input, const std::exception& cause,
                                     Clock::time_point start);

private:
    [[nodiscard]] JobOutcome blank_outcome();
    [[nodiscard]] JobOutcome reuse(Decision decision);
    [[nodiscard]] JobOutcome as_solved(const LoadedProblem& input, Solution solution);
    [[nodiscard]] JobOutcome as_unfinished(const JobOutcome& solved, bool stopped);
    [[nodiscard]] bool is_now_refused(const std::exception& cause) const;

    const BatchContext& batch_;
    const NamedSource& source_;
    std::uint64_t seed_;
    std::int64_t instance_;
    ResumeInfo asked_; ///< with the revision of the job's latest entry
    const IndexedEntry* earlier_;
    std::optional<JobSearch> search_;
    std::optional<OtherTour> to_beat_;
    std::optional<JobOutcome> latest_; ///< as it would be if the job ended now
    std::vector<std::string> warnings_;
    std::uint64_t tour_to_keep_ = 0;
    std::uint64_t own_tour_ = 0; ///< the digest of the one that this run has placed
    bool has_result_ = false; ///< a solved one of the same instance, which stays until the job ends
    bool had_checkpoint_ = false;
};

} // namespace kdtour::batch
