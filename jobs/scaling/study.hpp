#pragma once

#include "engine/solve.hpp"
#include "io/system/machine.hpp"
#include "jobs/settings.hpp"

namespace kdtour::scaling {

/// One workload on one number of threads, repeated.
struct Measurement {
    std::string workload;
    std::int64_t instances = 0; ///< solved in one run, the copies of weak scaling included
    std::int64_t cities = 0;    ///< of the workload, without copies
    int threads = 1;
    std::vector<double> seconds; ///< of each repeat; never empty

    // These are of the repeat that took the median time.
    double cpu_seconds = 0;
    std::optional<double> waiting_seconds = {}; ///< of all threads, for a CPU
    std::size_t peak_memory = 0;
    std::vector<Phase> phases; ///< summed over the workload's instances
    Length length = 0;         ///< likewise

    /// Of an even number of repeats, the slower of the middle two.
    [[nodiscard]] double median_seconds() const;
    [[nodiscard]] double instances_per_second() const {
        return static_cast<double>(instances) / median_seconds();
    }
};

struct Study {
    bool weak = false;    ///< each thread adds a copy of the workload, unless it is `grown`
    bool by_size = false; ///< the workloads are generated instances of different sizes
    bool pinned = false;
    Hardware hardware;
    OptionValues options;
    std::string version;
    std::vector<Measurement> measurements; ///< by workload, and then by rising threads
    bool grown = false;      ///< each thread adds its share of one generated instance's cities
    std::int64_t number = 0; ///< in its folder

    [[nodiscard]] std::string_view kind() const { return weak ? "weak" : "strong"; }
    [[nodiscard]] int copies(int threads) const { return weak && !grown ? threads : 1; }
    [[nodiscard]] double cities_per_second(const Measurement& measurement) const;

    /// Throughput over that of the same workload on the fewest threads.
    [[nodiscard]] double speed_up(const Measurement& measurement) const;

    /// The speed-up over the growth in threads; 1 is ideal.
    [[nodiscard]] double efficiency(const Measurement& measurement) const;

    /// The share of one thread's time that would have to be serial to explain the speed-up, by
    /// Amdahl's law. Only in strong scaling from one thread, within the core count.
    [[nodiscard]] std::optional<double> serial_fraction(const Measurement& measurement) const;

    /// The k of the least-squares fit of seconds = c * cities^k, on a log-log scale. Only in a
    /// study by size that has two sizes on that many threads.
    [[nodiscard]] std::optional<double> exponent(int threads) const;

    [[nodiscard]] bool is_above_cores(const Measurement& measurement) const {
        return measurement.threads > hardware.cores;
    }

    /// Whether other programs have taken CPU time that the measured run could have used.
    [[nodiscard]] bool was_busy(const Measurement& measurement) const;

private:
    [[nodiscard]] const Measurement& baseline(const Measurement& measurement) const;
};

/// The sample standard deviation, in per cent of the mean. Needs two values and a mean besides 0.
[[nodiscard]] std::optional<double> spread_percent(std::span<const double> values);

} // namespace kdtour::scaling
