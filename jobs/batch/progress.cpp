#include "jobs/batch/progress.hpp"

#include <algorithm>

namespace kdtour::batch {

void BatchProgress::begin(int threads, std::size_t reused) {
    const std::lock_guard lock(mutex_);
    threads_ = threads;
    counts_.reused = reused;
    counts_.total += reused;
}

void BatchProgress::set_deadline(Clock::time_point deadline) {
    const std::lock_guard lock(mutex_);
    deadline_ = deadline;
}

void BatchProgress::expect(Load load, std::size_t count) {
    const std::lock_guard lock(mutex_);
    counts_.total += count;
    waiting_weight_[load.timed] += load.weight * count;
    untimed_left_ += load.timed ? 0 : count;
}

void BatchProgress::expect_again(Load load) {
    const std::lock_guard lock(mutex_);
    waiting_weight_[load.timed] += load.weight;
    untimed_left_ += load.timed ? 0 : 1;
}

BatchProgress::Watch::Watch(BatchProgress& progress, Load load) : progress_(progress), load_(load) {
    const std::lock_guard lock(progress.mutex_);
    progress.waiting_weight_[load.timed] -= load.weight;
    place_ = progress.running_.insert(progress.running_.end(), this);
}

BatchProgress::Watch::~Watch() {
    const std::lock_guard lock(progress_.mutex_);
    if (!load_.timed) {
        progress_.measured_weight_ += load_.weight;
        progress_.measured_seconds_ += seconds_since(start_);
        --progress_.untimed_left_;
    }
    progress_.running_.erase(place_);
}

void BatchProgress::Watch::show(RunningJob job) {
    const std::lock_guard lock(mutex_);
    job_ = std::move(job);
}

void BatchProgress::Watch::improved(double seconds, Length length) {
    const std::lock_guard lock(mutex_);
    if (!job_.length || length < *job_.length) {
        job_.length = length;
        job_.seconds_to_best = seconds;
    }
}

void BatchProgress::count_result(Status status, bool reused) {
    const std::lock_guard lock(mutex_);
    ++(reused                     ? counts_.reused
       : status == Status::solved ? counts_.solved
       : status == Status::failed ? counts_.failed
                                  : counts_.interrupted);
}

Counts BatchProgress::counts() const {
    const std::lock_guard lock(mutex_);
    Counts counts = counts_;
    counts.running = running_.size();
    counts.seconds_left = seconds_left();
    return counts;
}

std::vector<RunningJob> BatchProgress::running() const {
    const std::lock_guard lock(mutex_);
    std::vector<RunningJob> jobs;
    for (const Watch* watch : running_) {
        const std::lock_guard own_lock(watch->mutex_);
        if (!watch->job_.job.empty()) {
            jobs.push_back(watch->job_);
            jobs.back().seconds += seconds_since(watch->start_);
        }
    }
    return jobs;
}

std::optional<double> BatchProgress::seconds_left() const {
    if (deadline_ != Clock::time_point::max()) {
        return std::max(0.0, -seconds_since(deadline_));
    }
    if (untimed_left_ > 0 && measured_weight_ == 0) {
        return std::nullopt;
    }
    const double pace = measured_weight_ > 0 ? measured_seconds_ / measured_weight_ : 0;
    double work = waiting_weight_[1] + pace * waiting_weight_[0];
    double longest_timed = 0;
    for (const Watch* watch : running_) {
        const Load load = watch->load_;
        const double left =
            std::max(0.0, load.weight * (load.timed ? 1 : pace) - seconds_since(watch->start_));
        work += left;
        longest_timed = std::max(longest_timed, load.timed ? left : 0);
    }
    return std::max(longest_timed, work / threads_);
}

} // namespace kdtour::batch
