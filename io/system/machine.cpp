#include "io/system/machine.hpp"

#include "engine/pool/job_pool.hpp"
#include "io/system/launcher.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <set>

namespace kdtour {
namespace {

/// An affinity mask with room for 8,192 CPUs, the most that Linux supports.
struct Mask {
    static constexpr int capacity = 8192;
    cpu_set_t sets[capacity / CPU_SETSIZE] = {};
};

std::vector<int> allowed_cpus() {
    Mask mask;
    std::vector<int> cpus;
    if (::sched_getaffinity(0, sizeof mask, mask.sets) != 0) {
        return {0};
    }
    for (int cpu = 0; cpu < Mask::capacity; ++cpu) {
        if (CPU_ISSET_S(cpu, sizeof mask, mask.sets)) {
            cpus.push_back(cpu);
        }
    }
    return cpus;
}

std::string cpu_folder(int cpu) {
    return "/sys/devices/system/cpu/cpu" + std::to_string(cpu);
}

/// The lowest CPU that shares this one's core.
int core_of(int cpu) {
    int first = 0;
    return std::ifstream(cpu_folder(cpu) + "/topology/thread_siblings_list") >> first ? first : cpu;
}

/// The value on the first "key : value" line of a file in /proc.
std::string proc_field(const char* path, std::string_view key) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with(key)) {
            return line.substr(std::min(line.size(), line.find_first_not_of(" \t:", key.size())));
        }
    }
    return {};
}

std::size_t own_bytes(std::string_view key) {
    return 1024 * std::strtoull(proc_field("/proc/self/status", key).c_str(), nullptr, 10);
}

/// Read once: that takes some dozens of files, and longer than a small instance does.
const GroupLimits& own_group_limits() {
    static const GroupLimits limits = group_limits();
    return limits;
}

} // namespace

int default_threads() {
    const auto cpus = static_cast<double>(allowed_cpus().size());
    return static_cast<int>(std::min(cpus, std::ceil(own_group_limits().cpus.value_or(cpus))));
}

std::size_t usable_memory() {
    std::size_t bytes = physical_memory();
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; ::getrlimit(resource, &limit) == 0) {
            bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
        }
    }
    return std::min({bytes, own_group_limits().memory.value_or(bytes),
                     slurm_memory(std::getenv).value_or(bytes)});
}

const std::string& host_name() {
    static const std::string name = [] {
        std::array<char, 256> letters{};
        ::gethostname(letters.data(), letters.size() - 1);
        return std::string(letters.data());
    }();
    return name;
}

const std::string& cpu_model() {
    static const std::string name = proc_field("/proc/cpuinfo", "model name");
    return name;
}

Hardware describe_hardware() {
    const std::vector<int> cpus = allowed_cpus();
    std::set<int> cores;
    std::set<std::string> nodes;
    for (const int cpu : cpus) {
        cores.insert(core_of(cpu));
        std::error_code error;
        for (const auto& entry : std::filesystem::directory_iterator(cpu_folder(cpu), error)) {
            if (const std::string name = entry.path().filename(); name.starts_with("node")) {
                nodes.insert(name);
            }
        }
    }
    return {cpu_model(), static_cast<int>(cores.size()), static_cast<int>(cpus.size()),
            std::max(1, static_cast<int>(nodes.size())), usable_memory()};
}

std::vector<int> cpus_by_core() {
    std::vector<int> cpus;
    std::vector<int> siblings;
    std::set<int> cores;
    for (const int cpu : allowed_cpus()) {
        (cores.insert(core_of(cpu)).second ? cpus : siblings).push_back(cpu);
    }
    cpus.insert(cpus.end(), siblings.begin(), siblings.end());
    return cpus;
}

bool pin_to_cpus(std::span<const int> cpus) {
    Mask mask;
    for (const int cpu : cpus) {
        CPU_SET_S(cpu, sizeof mask, mask.sets);
    }
    return ::sched_setaffinity(0, sizeof mask, mask.sets) == 0;
}

std::size_t peak_memory() {
    return own_bytes("VmHWM");
}

std::size_t addresses_in_use() {
    return own_bytes("VmSize");
}

void reset_peak_memory() {
    std::ofstream("/proc/self/clear_refs") << "5"; // see proc(5)
}

double cpu_seconds() {
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

double waiting_seconds() {
    double seconds = 0;
    std::error_code ignored;
    for (const auto& thread : std::filesystem::directory_iterator("/proc/self/task", ignored)) {
        double running = 0;
        double waiting = 0;
        std::ifstream(thread.path() / "schedstat") >> running >> waiting; // nanoseconds
        seconds += waiting / 1e9;
    }
    return seconds;
}

} // namespace kdtour
