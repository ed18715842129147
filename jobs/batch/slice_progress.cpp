#include "jobs/batch/slice_progress.hpp"

namespace kdtour::batch {

void SliceProgress::improved(double seconds, Length length) {
    const std::lock_guard lock(mutex_);
    extend_trace(progress_.trace, {progress_.seconds + seconds, length});
    place_.watch.improved(progress_.seconds + seconds, length);
}

Checkpoint SliceProgress::now() const {
    std::unique_lock lock(mutex_);
    Checkpoint progress = progress_;
    lock.unlock();
    progress.seconds += seconds_since(place_.start);
    progress.charged_seconds += place_.share.charged_seconds();
    if (progress.cpu_seconds) {
        *progress.cpu_seconds += place_.cpu.seconds();
    }
    return progress;
}

} // namespace kdtour::batch
