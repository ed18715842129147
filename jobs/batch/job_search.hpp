#pragma once

#include "jobs/batch/head_start.hpp"
#include "jobs/batch/plan.hpp"
#include "jobs/batch/progress.hpp"
#include "jobs/batch/time_shares.hpp"
#include "jobs/solving/solve_input.hpp"

namespace kdtour::batch {

/// What the jobs of a batch share.
struct BatchContext {
    const BatchOptions& options;
    const BatchPlan& plan;
    const FolderContents& folder;
    FolderWriter& writer;
    const std::atomic<bool>& cancelled;
    const std::function<void(const std::string&)>& warn;
    std::size_t memory_limit; ///< of all running jobs together
};

/// One run of a job's search. Without a total time, a job has only one.
struct Slice {
    enum class Purpose { first_tour, probe, more, last };

    Purpose purpose = Purpose::last;
    Clock::time_point deadline = Clock::time_point::max();
};

/// The place on the pool where a slice runs.
struct SliceRun {
    const JobShare& share;
    BatchProgress::Watch& watch;
    Clock::time_point start; ///< a moment before the input was read
};

/// A job's search over all its slices and runs, with its checkpoints. It holds no instance.
class JobSearch {
public:
    JobSearch(const BatchContext& batch, const std::string& job, const Settings& settings,
              std::uint64_t seed, HeadStart start);

    /// Runs a slice. The record and the trace speak of all the job's time. Throws what
    /// `solve_input` throws.
    [[nodiscard]] Solution run(const LoadedProblem& input, Slice slice, const SliceRun& place);

    /// Saves the best tour as a checkpoint, for a job whose entry cannot hold it.
    void save_between_slices(const LoadedProblem& input);

    [[nodiscard]] const Checkpoint& progress() const { return progress_; }
    [[nodiscard]] bool has_checkpoint() const { return has_checkpoint_; }
    [[nodiscard]] bool has_tour() const { return !state_.tour.empty(); }

    /// Whether the last slice left most of its time unused, so that more would gain nothing.
    [[nodiscard]] bool has_ended() const { return has_ended_; }

    [[nodiscard]] JobStanding standing(double threads_each) const;
    [[nodiscard]] RunningJob shown() const;

private:
    [[nodiscard]] std::optional<double> own_time_left() const;
    [[nodiscard]] Settings settings_for(Slice slice, Clock::time_point start) const;
    [[nodiscard]] Control control_for(const LoadedProblem& input, const Options& search,
                                      const SliceRun& place);
    [[nodiscard]] Route take_initial_state(const LoadedProblem& input, Control& control);
    [[nodiscard]] Solution restated(const LoadedProblem& input, Settings settings,
                                    const SliceRun& place);
    void complete(Record& record, const Settings& used, std::optional<TracePoint> best_before);
    void save_on_stop(const LoadedProblem& input, const Order& tour, bool is_timed);
    void save(const LoadedProblem& input, const SearchState& state, double seconds, double charged);

    const BatchContext& batch_;
    const std::string& job_;
    const Settings& settings_;
    std::uint64_t seed_;
    Checkpoint progress_; ///< up to the slice that runs
    SearchState state_;
    std::string construction_;
    std::optional<Length> best_known_;
    std::optional<Length> lower_bound_;
    double work_ = 0;                  ///< in thread-seconds
    int searches_ = 0;                 ///< slices of this run, but for a first tour
    bool has_only_first_tour_ = false; ///< which this run has made
    bool has_ended_ = false;
    bool has_checkpoint_ = false;
    bool has_saved_position_ = false;
    bool warned_ = false; ///< that a checkpoint could not be written
};

} // namespace kdtour::batch
