#pragma once

#include "jobs/batch/head_start.hpp"
#include "jobs/batch/plan.hpp"
#include "jobs/batch/slice_progress.hpp"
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

    /// When the job ends. An unfinished proof or an archive is put aside, for `--continue`.
    void put_position_aside(bool is_proven);

    [[nodiscard]] const Checkpoint& progress() const { return progress_; }
    [[nodiscard]] bool has_checkpoint() const { return saved_ != Saved::nothing; }
    [[nodiscard]] bool has_tour() const { return !state_.tour.empty(); }

    /// Whether the last slice ended by itself, so that more time would gain nothing.
    [[nodiscard]] bool has_ended() const { return stage_ == Stage::ended; }

    [[nodiscard]] JobStanding standing(double threads_each) const;
    [[nodiscard]] RunningJob shown() const;

private:
    /// How far this run's slices have taken the job.
    enum class Stage { waiting, first_tour, searched, ended };

    /// What the job's checkpoint holds, as far as this run has written it or gone on from it.
    enum class Saved { nothing, tours, position };

    [[nodiscard]] bool lacks_bound() const { return settings_.search.bound && !lower_bound_; }
    [[nodiscard]] std::optional<double> own_time_left(const Checkpoint& progress) const;
    [[nodiscard]] Settings settings_for(Slice slice, Clock::time_point start) const;
    [[nodiscard]] Solution run_search(const LoadedProblem& input, const Settings& settings,
                                      const SliceRun& place);
    [[nodiscard]] Route take_initial_state(const LoadedProblem& input, Control& control);
    [[nodiscard]] bool has_ended_with(const Record& record, const Settings& used) const;
    [[nodiscard]] Solution restated(const LoadedProblem& input, Settings settings,
                                    const SliceRun& place);
    [[nodiscard]] Settings shown_settings(const Settings& used, const Checkpoint& before) const;
    void complete(Record& record, const Settings& used, const Checkpoint& before);
    void save_on_stop(const LoadedProblem& input, const Order& tour, bool is_timed);
    void save(const LoadedProblem& input, const SearchState& state, const Checkpoint& progress);

    const BatchContext& batch_;
    const std::string& job_;
    const Settings& settings_;
    std::uint64_t seed_;
    Checkpoint progress_; ///< up to the slice that runs
    SearchState state_;
    std::string construction_;
    std::optional<Length> best_known_;
    std::optional<Length> lower_bound_;
    std::optional<std::uint64_t> taken_over_;
    /// That of the last checkpoint, if it holds a proof or an archive.
    std::vector<std::int64_t> position_;
    double work_ = 0; ///< in thread-seconds
    Stage stage_ = Stage::waiting;
    Saved saved_ = Saved::nothing;
};

} // namespace kdtour::batch
