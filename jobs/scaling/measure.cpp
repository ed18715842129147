#include "jobs/scaling/measure.hpp"

#include "base/parallel.hpp"
#include "engine/pool/job_pool.hpp"
#include "jobs/solving/solve_input.hpp"

#include <oneapi/tbb/task_scheduler_observer.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace kdtour::scaling {
namespace {

/// Pins each thread while it works in the current arena.
class Pinning : tbb::task_scheduler_observer {
public:
    Pinning() { observe(true); }
    ~Pinning() override {
        observe(false);
        pin_to_cpus(cpus_);
    }

    [[nodiscard]] bool refused() const { return refused_; }

private:
    void on_scheduler_entry(bool /*is_worker*/) override {
        if (!pin_to_cpus({&cpus_[thread_index() % cpus_.size()], 1})) {
            refused_ = true;
        }
    }

    std::vector<int> cpus_ = cpus_by_core();
    std::atomic<bool> refused_ = false;
};

void add_solution(Measurement& total, const Solution& solution) {
    total.length += solution.record.length.value_or(0);
    for (const Phase& phase : solution.phases) {
        const auto found = std::ranges::find(total.phases, phase.name, &Phase::name);
        if (found == total.phases.end()) {
            total.phases.push_back(phase);
        } else {
            found->seconds += phase.seconds;
        }
    }
}

void solve_all(const Workload& workload, const Settings& settings, int copies,
               const std::atomic<bool>& cancelled, Measurement& total) {
    std::vector<JobGroup> groups;
    groups.reserve(workload.inputs.size());
    for (const LoadedProblem& input : workload.inputs) {
        groups.push_back({static_cast<std::size_t>(copies), static_cast<double>(input.cities())});
    }
    std::mutex mutex;
    std::vector<bool> is_counted(groups.size());
    std::optional<std::string> failure;
    std::atomic<bool> has_failed = false;
    const PoolLimits limits{.stop = {.cancelled = &cancelled, .finished = &has_failed}};
    run_jobs(groups, limits, [&](const JobShare& share) {
        Control control;
        control.cancelled = &cancelled;
        control.threads = share.threads;
        const LoadedProblem& input = workload.inputs[share.group];
        try {
            const Solution solution = solve_input(input, settings, std::move(control));
            if (const std::lock_guard lock(mutex); !is_counted[share.group]) {
                is_counted[share.group] = true;
                add_solution(total, solution);
            }
        } catch (const std::exception& error) {
            const std::lock_guard lock(mutex);
            failure = unsolved_record(input.file, &input, settings, error, Clock::now()).error;
            has_failed = true;
        }
    });
    if (failure) {
        throw std::runtime_error(*failure);
    }
}

} // namespace

Measurement measure(const Workload& workload, const Settings& settings, int copies, bool pin,
                    const std::atomic<bool>& cancelled) {
    Measurement run;
    run.workload = workload.name;
    run.threads = thread_count();
    run.instances = std::ssize(workload.inputs) * copies;
    for (const LoadedProblem& input : workload.inputs) {
        run.cities += input.cities();
    }
#ifdef __GLIBC__
    malloc_trim(0); // Memory that earlier runs freed would count towards this one's peak.
#endif
    reset_peak_memory();
    const auto pinning = pin ? std::make_unique<Pinning>() : nullptr;
    const double waiting_before = waiting_seconds();
    const double cpu_before = cpu_seconds();
    const Clock::time_point start = Clock::now();
    solve_all(workload, settings, copies, cancelled, run);
    run.seconds = {seconds_since(start)};
    run.cpu_seconds = cpu_seconds() - cpu_before;
    run.waiting_seconds = std::max(0.0, waiting_seconds() - waiting_before);
    if (pinning && pinning->refused()) {
        throw std::runtime_error("--pin: the system does not let threads be pinned");
    }
    run.peak_memory = peak_memory();
    run.length = nine_digits(run.length);
    return run;
}

Measurement combine(const std::vector<Measurement>& runs) {
    Measurement all;
    for (const Measurement& run : runs) {
        all.seconds.push_back(run.seconds.front());
    }
    Measurement median =
        *std::ranges::find(runs, all.median_seconds(), &Measurement::median_seconds);
    median.seconds = std::move(all.seconds);
    return median;
}

} // namespace kdtour::scaling
