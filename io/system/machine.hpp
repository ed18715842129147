#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

// What this process may use of the machine, and what it has used.

namespace kdtour {

/// What a container or a job scheduler allows; unset where it sets no limit.
struct GroupLimits {
    std::optional<double> cpus;
    std::optional<std::size_t> memory; ///< bytes
};

/// The tightest limits of the process's control groups (v1 or v2) and of all their parents.
/// /proc and /sys are looked for under `root`.
[[nodiscard]] GroupLimits group_limits(const std::string& root = {});

/// The CPUs in the affinity mask, or fewer under a container's CPU quota.
[[nodiscard]] int default_threads();

/// In bytes: the least of physical memory, the control group's limit, Slurm's allowance, and
/// `ulimit -v` and `-d`.
[[nodiscard]] std::size_t usable_memory();

/// These are read once. The processor's name is empty where the system does not give one.
[[nodiscard]] const std::string& host_name();
[[nodiscard]] const std::string& cpu_model();

/// The part of the machine that lies in the affinity mask.
struct Hardware {
    std::string cpu_model;
    int cores = 1;
    int hardware_threads = 1;
    int numa_nodes = 1;
    std::size_t memory = 0; ///< as `usable_memory`
};

[[nodiscard]] Hardware describe_hardware();

/// The CPUs in the calling thread's affinity mask: one of each core, then their siblings.
[[nodiscard]] std::vector<int> cpus_by_core();

/// Confines the calling thread, and threads that it starts later, to `cpus`. False if refused.
bool pin_to_cpus(std::span<const int> cpus);

/// The most resident memory since the start or the last `reset_peak_memory`, in bytes.
[[nodiscard]] std::size_t peak_memory();
void reset_peak_memory();

/// In bytes: what counts against `ulimit -v` just now.
[[nodiscard]] std::size_t addresses_in_use();

/// User and system time of all threads.
[[nodiscard]] double cpu_seconds();

/// How long the process's living threads have been ready to run without getting a CPU, together.
[[nodiscard]] double waiting_seconds();

} // namespace kdtour
