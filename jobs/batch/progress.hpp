#pragma once

#include "jobs/folder/shard_state.hpp"
#include "jobs/record.hpp"

#include <list>
#include <mutex>

namespace kdtour::batch {

/// A batch's jobs at one moment. A job has ended only once its result is durable.
struct Counts {
    std::size_t total = 0;
    std::size_t solved = 0;
    std::size_t reused = 0; ///< solved by an earlier run
    std::size_t failed = 0;
    std::size_t interrupted = 0;
    std::size_t running = 0;
    std::optional<double> seconds_left; ///< unknown until a job without a time limit has ended

    [[nodiscard]] std::size_t ended() const { return solved + reused + failed + interrupted; }
};

/// Counts a batch's jobs and estimates the time left. For any thread.
class BatchProgress {
public:
    /// A timed job's weight is its seconds; the others' are scaled by how long the first ones took.
    struct Load {
        double weight = 0;
        bool timed = false;
    };

    /// Shows a job as running for as long as it lives.
    class Watch {
    public:
        Watch(BatchProgress& progress, Load load);
        Watch(const Watch&) = delete;
        Watch& operator=(const Watch&) = delete;
        ~Watch();

        /// `job.seconds` are those that it had spent before this watch began.
        void show(RunningJob job);
        void improved(double seconds, Length length);

    private:
        friend BatchProgress;

        BatchProgress& progress_;
        const Load load_;
        const Clock::time_point start_ = Clock::now();
        std::list<const Watch*>::iterator place_;
        mutable std::mutex mutex_;
        RunningJob job_;
    };

    void begin(int threads, std::size_t reused);
    void set_deadline(Clock::time_point deadline);
    void expect(Load load, std::size_t count);
    void expect_again(Load load); ///< a job that was expected, and has had its watch
    void count_result(Status status, bool reused);

    [[nodiscard]] Counts counts() const;

    /// In the order in which they started.
    [[nodiscard]] std::vector<RunningJob> running() const;

private:
    [[nodiscard]] std::optional<double> seconds_left() const;

    mutable std::mutex mutex_;
    Counts counts_;
    int threads_ = 1;
    Clock::time_point deadline_ = Clock::time_point::max();
    std::list<const Watch*> running_;
    std::array<double, 2> waiting_weight_{}; ///< by `Load::timed`
    double measured_weight_ = 0;
    double measured_seconds_ = 0;
    std::size_t untimed_left_ = 0;
};

} // namespace kdtour::batch
