#pragma once

#include "base/cpu_meter.hpp"
#include "engine/pool/job_pool.hpp"
#include "jobs/batch/progress.hpp"
#include "jobs/folder/checkpoint.hpp"

#include <mutex>

namespace kdtour::batch {

/// The place on the pool where a slice runs.
struct SliceRun {
    const JobShare& share;
    BatchProgress::Watch& watch;
    const CpuMeter& cpu;
    Clock::time_point start; ///< a moment before the input was read
};

/// A job's progress while a slice of its search runs. The search reports improvements on some
/// threads while it takes a checkpoint on another, so its callbacks share nothing else that
/// changes.
class SliceProgress {
public:
    SliceProgress(Checkpoint before, const SliceRun& place)
        : place_(place), progress_(std::move(before)) {}

    /// `seconds` count from the slice's start. For any thread.
    void improved(double seconds, Length length);

    /// With the slice's time and improvements so far. For any thread.
    [[nodiscard]] Checkpoint now() const;

private:
    const SliceRun& place_;
    mutable std::mutex mutex_;
    Checkpoint progress_; ///< its times stay those of the slice's start
};

} // namespace kdtour::batch
