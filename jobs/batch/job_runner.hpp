#pragma once

#include "jobs/batch/committer.hpp"
#include "jobs/batch/instance_queue.hpp"

namespace kdtour::batch {

/// The limit that a batch's running jobs keep to together, in bytes.
[[nodiscard]] std::size_t memory_limit_of(const BatchOptions& options);

/// The estimate for the largest of these jobs on one thread. It starts no thread, and leaves pipes
/// and unreadable files out.
[[nodiscard]] std::size_t largest_memory(std::span<const Source> sources,
                                         const BatchOptions& options);

/// Why a job cannot run within `--memory-limit`. The default limit is no promise, so under it a
/// large job is tried all the same.
[[nodiscard]] std::optional<std::string> memory_fault(const PendingJobs& jobs,
                                                      const BatchOptions& options);

/// Runs jobs on the pool: loads each one's input, gives it a slice, and hands the outcome on.
class JobRunner {
public:
    JobRunner(const BatchContext& batch, BatchControl& control, Committer& committer)
        : batch_(batch), control_(control), committer_(committer) {}

    /// What a pass over some jobs does with each. `index` is among its group's instances.
    struct Pass {
        /// Holds the job from pass to pass. It is filled if it is empty, and emptied when the job
        /// ends. Unset, no job is kept.
        std::function<std::unique_ptr<Job>&(std::size_t group, std::size_t index)> place_of = {};

        /// Called once the job is open. Unset, a job gets one last slice.
        std::function<Slice(const Job&, const JobShare&, std::size_t index)> slice_of = {};

        /// Called if an earlier result holds, with the seconds that it was charged.
        std::function<void(std::size_t group, double charged)> on_reused = {};
    };

    /// Starts no job after `latest_start`. The time until `deadline` is shared by weight. A job
    /// that runs out of memory beside other threads is tried again at the end, on one alone.
    void run(std::span<const PendingJobs> pending, const Pass& pass,
             Clock::time_point deadline = Clock::time_point::max(),
             Clock::time_point latest_start = Clock::time_point::max());

    /// Ends a job between its slices, and empties its place.
    void conclude(std::unique_ptr<Job>& job, EndedBy cause);

    [[nodiscard]] BatchProgress::Load load_of(const PendingJobs& jobs) const;

private:
    /// A job's turn in a pass.
    struct Turn {
        const PendingJobs& jobs;
        std::size_t group = 0;
        InstanceQueue::Next next;
        std::unique_ptr<Job> unkept = {}; ///< holds the job if the pass has no place for it
    };

    /// False if the job has run out of memory, and should have another try.
    [[nodiscard]] bool take_turn(Turn& turn, const Pass& pass, const JobShare& share);
    [[nodiscard]] std::optional<JobOutcome> outcome_of(Job& job, const Turn& turn, const Pass& pass,
                                                       const SliceRun& place) const;
    void retry_alone(std::span<Turn> turns, const Pass& pass, const PoolLimits& limits);

    const BatchContext& batch_;
    BatchControl& control_;
    Committer& committer_;
};

} // namespace kdtour::batch
