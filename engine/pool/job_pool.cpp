#include "engine/pool/job_pool.hpp"

#include "base/parallel.hpp"
#include "base/plain_threads.hpp"

#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <condition_variable>
#include <list>
#include <mutex>
#include <numeric>
#include <queue>

namespace kdtour {
namespace {

class Pool {
public:
    Pool(std::span<const JobGroup> groups, const PoolLimits& limits,
         const std::function<void(const JobShare&)>& job)
        : groups_(groups), limits_(limits), job_(job) {
        std::vector<std::size_t> order = heaviest_first(groups);
        std::stable_partition(order.begin(), order.end(), [&](std::size_t group) {
            return groups[group].memory <= limits.memory;
        });
        for (const std::size_t group : order) {
            if (groups[group].count > 0) {
                waiting_.push_back({group, groups[group].count});
                waiting_weight_ += groups[group].weight * groups[group].count;
            }
        }
    }

    void run() {
        if (plain_thread_slot().team == nullptr) {
            run_as_tasks();
        } else {
            run_on_plain_threads();
        }
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    struct Waiting {
        std::size_t group;
        std::size_t count;
    };

    struct Running {
        std::size_t group = 0;
        Clock::time_point deadline;
        double charge_at_start = 0;
        std::atomic<int> threads = 1;
    };

    using RunningJob = std::list<Running>::iterator;

    void run_as_tasks() {
        // Isolated, or a caller that cancels its own task group would make the pool skip jobs.
        tbb::task_group_context context(tbb::task_group_context::isolated);
        tbb::task_group tasks(context);
        start_ = [&](RunningJob job) { tasks.run([this, job] { work_from(job); }); };
        job_ = [job = job_](const JobShare& share) {
            tbb::this_task_arena::isolate([&] { job(share); });
        };
        const RunningJob first = hand_over(running_.end());
        tasks.run_and_wait([&] { work_from(first); });
    }

    /// Plain threads have only loops, so as many as can ever have a job wait for one in a queue.
    void run_on_plain_threads() {
        std::queue<RunningJob> queue;
        start_ = [&](RunningJob job) { queue.push(job); };
        int workers = 0;
        for (const Waiting& waiting : waiting_) {
            workers = std::max(workers, side_by_side(groups_[waiting.group]));
        }
        queue.push(hand_over(running_.end()));
        parallel_each(workers, [&](std::size_t) {
            const auto has_news = [&] {
                return !queue.empty() || waiting_.empty() || running_.empty();
            };
            std::unique_lock lock(mutex_);
            for (changed_.wait(lock, has_news); !queue.empty(); changed_.wait(lock, has_news)) {
                const RunningJob job = queue.front();
                queue.pop();
                lock.unlock();
                work_from(job);
                lock.lock();
            }
        });
    }

    void work_from(RunningJob running) {
        for (; running != running_.end(); running = hand_over(running)) {
            try {
                job_({running->group, running->deadline,
                      [running] { return running->threads.load(); },
                      [this, running] {
                          const std::lock_guard lock(mutex_);
                          return charge_now() - running->charge_at_start;
                      },
                      limits_});
            } catch (...) {
                const std::lock_guard lock(mutex_);
                if (!failure_ || running->group < failed_group_) {
                    failure_ = std::current_exception();
                    failed_group_ = running->group;
                }
            }
        }
    }

    /// Ends one job and starts all that now fit. Returns the one for the calling thread, if any.
    RunningJob hand_over(RunningJob ended) {
        const std::lock_guard lock(mutex_);
        charge_now();
        if (ended != running_.end()) {
            memory_ -= groups_[ended->group].memory;
            running_.erase(ended);
        }
        const RunningJob own = admit();
        for (RunningJob other = admit(); other != running_.end(); other = admit()) {
            start_(other);
        }
        const int jobs = static_cast<int>(running_.size());
        int rank = 0;
        for (Running& job : running_) {
            job.threads = threads_ / jobs + (rank++ < threads_ % jobs ? 1 : 0);
        }
        changed_.notify_all();
        return own;
    }

    RunningJob admit() {
        if (std::ssize(running_) == threads_ || limits_.stop.requested()) {
            return running_.end();
        }
        const auto next = std::ranges::find_if(waiting_, [&](const Waiting& waiting) {
            return running_.empty() || memory_ + groups_[waiting.group].memory <= limits_.memory;
        });
        if (next == waiting_.end()) {
            return running_.end();
        }
        const JobGroup& group = groups_[next->group];
        const Clock::time_point deadline = deadline_for(group);
        Running& job = running_.emplace_back();
        job.group = next->group;
        job.deadline = deadline;
        job.charge_at_start = charge_;
        memory_ += group.memory;
        waiting_weight_ -= group.weight;
        if (--next->count == 0) {
            waiting_.erase(next);
        }
        return std::prev(running_.end());
    }

    /// The thread-seconds that running jobs have not been promised are split among the waiting
    /// ones. So time that one job leaves over, or overruns, is made up by all that follow.
    [[nodiscard]] Clock::time_point deadline_for(const JobGroup& group) const {
        if (limits_.deadline == Clock::time_point::max()) {
            return limits_.deadline;
        }
        double unpromised = threads_ * -seconds_since(limits_.deadline);
        for (const Running& job : running_) {
            unpromised -= std::max(0.0, -seconds_since(job.deadline)) * width(groups_[job.group]);
        }
        const double share = group.weight / std::max(waiting_weight_, group.weight);
        return std::min(limits_.deadline,
                        after(Clock::now(), std::max(0.0, unpromised) * share / width(group)));
    }

    /// How many such jobs can run at once.
    [[nodiscard]] int side_by_side(const JobGroup& group) const {
        const std::size_t fit = limits_.memory / std::max<std::size_t>(group.memory, 1);
        return static_cast<int>(std::clamp<std::size_t>(fit, 1, threads_));
    }

    /// The threads that a job keeps from others, since only so many of its size fit in memory.
    [[nodiscard]] double width(const JobGroup& group) const {
        return static_cast<double>(threads_) / side_by_side(group);
    }

    /// What a job that had run from the start would have been charged.
    double charge_now() {
        if (!running_.empty()) {
            charge_ += seconds_since(charged_at_) / running_.size();
        }
        charged_at_ = Clock::now();
        return charge_;
    }

    std::span<const JobGroup> groups_;
    const PoolLimits& limits_;
    std::function<void(const JobShare&)> job_;
    const int threads_ = thread_count();
    std::function<void(RunningJob)> start_; ///< gives a job to another thread

    std::mutex mutex_;
    std::condition_variable changed_;
    std::list<Waiting> waiting_;
    std::list<Running> running_;
    double waiting_weight_ = 0;
    std::size_t memory_ = 0;
    double charge_ = 0;
    Clock::time_point charged_at_;
    std::exception_ptr failure_;
    std::size_t failed_group_ = 0;
};

} // namespace

std::vector<std::size_t> heaviest_first(std::span<const JobGroup> groups) {
    std::vector<std::size_t> order(groups.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t group) { return groups[group].weight; });
    return order;
}

Control JobShare::control_for(const Space& space, const Options& options) const {
    Control control;
    control.cancelled = limits.stop.cancelled;
    control.threads = threads;
    if (options.prove) { // A tree takes what there is.
        control.memory = limits.memory / thread_count();
    } else if (options
                   .time_limit) { // It was admitted with about this much, and may get every thread.
        control.memory =
            std::min(limits.memory, estimate_memory(space.measure(), options, thread_count()));
    }
    return control;
}

void run_jobs(std::span<const JobGroup> groups, const PoolLimits& limits,
              const std::function<void(const JobShare&)>& job) {
    Pool(groups, limits, job).run();
}

} // namespace kdtour
