#pragma once

#include "engine/solve.hpp"

#include <functional>
#include <limits>
#include <span>
#include <vector>

// Many jobs on one arena. Each thread takes a job, the heaviest that fits in memory. A thread that
// finds none goes back to the arena, where it helps the jobs that still run.

namespace kdtour {

/// Jobs that are alike, such as the instances of one file.
struct JobGroup {
    std::size_t count = 1;
    double weight = 1;      ///< of each job; positive
    std::size_t memory = 0; ///< of each job, in bytes
};

struct PoolLimits {
    /// For all running jobs together. A job that needs more runs alone, after the others.
    std::size_t memory = std::numeric_limits<std::size_t>::max();

    /// The time until then is shared among the jobs by weight.
    Clock::time_point deadline = Clock::time_point::max();

    /// Once it fires, no more jobs start.
    Stop stop = {};
};

/// What one job is given. The functions may be called from any thread.
struct JobShare {
    std::size_t group = 0;
    Clock::time_point deadline = Clock::time_point::max(); ///< the end of its share of the time

    /// Its share of the threads. The shares of the running jobs add up to the arena's threads.
    std::function<int()> threads;

    /// Its share of the wall time so far: each moment is split evenly among the running jobs.
    std::function<double()> charged_seconds;

    const PoolLimits& limits;

    /// What keeps the job's search to its threads and its memory, and cancels it with the pool.
    [[nodiscard]] Control control_for(const Space& space, const Options& options) const;
};

/// Calls `job` once for each job, on the current arena or team of plain threads. If some throw,
/// the others still run, and the exception of the lowest group is then thrown again.
void run_jobs(std::span<const JobGroup> groups, const PoolLimits& limits,
              const std::function<void(const JobShare&)>& job);

[[nodiscard]] std::vector<std::size_t> heaviest_first(std::span<const JobGroup> groups);

// How searches keep to a limit on memory, in bytes. A timed search takes a smaller population, a
// search by itself takes fewer threads, and jobs wait for each other. A search that still does not
// fit is tried all the same, since the estimate may be too high.

[[nodiscard]] std::size_t physical_memory();

/// The limit where the user names none: most of the bytes that the process may use.
[[nodiscard]] std::size_t default_memory_limit(std::size_t usable = physical_memory());

/// The most threads of the current arena on which a search fits, with `limit` as its
/// `Control::memory`. All of them if it fits on none.
[[nodiscard]] int threads_that_fit(SpaceSize space, const Options& options, std::size_t limit);

/// The `JobGroup::memory` of a search that is one of so many `jobs` on the current arena.
[[nodiscard]] std::size_t job_memory(SpaceSize space, const Options& options, std::size_t jobs,
                                     std::size_t limit);

} // namespace kdtour
