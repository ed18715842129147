#include "jobs/scaling/study.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour::scaling {
namespace {

double mean(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double sample_covariance(std::span<const double> a, std::span<const double> b) {
    const double mean_a = mean(a);
    const double mean_b = mean(b);
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += (a[i] - mean_a) * (b[i] - mean_b);
    }
    return sum / static_cast<double>(a.size() - 1);
}

} // namespace

double Measurement::median_seconds() const {
    std::vector<double> sorted = seconds;
    std::ranges::sort(sorted);
    return sorted[sorted.size() / 2];
}

const Measurement& Study::baseline(const Measurement& measurement) const {
    return *std::ranges::find(measurements, measurement.workload, &Measurement::workload);
}

double Study::cities_per_second(const Measurement& measurement) const {
    return static_cast<double>(measurement.cities) * copies(measurement.threads) /
           measurement.median_seconds();
}

double Study::speed_up(const Measurement& measurement) const {
    return cities_per_second(measurement) / cities_per_second(baseline(measurement));
}

double Study::efficiency(const Measurement& measurement) const {
    return speed_up(measurement) * baseline(measurement).threads / measurement.threads;
}

std::optional<double> Study::serial_fraction(const Measurement& measurement) const {
    const double threads = measurement.threads;
    if (weak || threads == 1 || baseline(measurement).threads != 1 || is_above_cores(measurement)) {
        return std::nullopt;
    }
    return (threads / speed_up(measurement) - 1) / (threads - 1);
}

std::optional<double> Study::exponent(int threads) const {
    std::vector<double> sizes;
    std::vector<double> times;
    for (const Measurement& measurement : measurements) {
        if (by_size && measurement.threads == threads) {
            sizes.push_back(std::log(static_cast<double>(measurement.cities)));
            times.push_back(std::log(measurement.median_seconds()));
        }
    }
    if (sizes.size() < 2) {
        return std::nullopt;
    }
    return sample_covariance(sizes, times) / sample_covariance(sizes, sizes);
}

bool Study::was_busy(const Measurement& measurement) const {
    constexpr double tolerated_share = 0.15;
    constexpr double least_seconds = 0.01; // less may be one hitch of the scheduler
    // One thread is always at work. More may idle in serial steps, but then they do not wait for a
    // CPU, unless they outnumber the CPUs.
    const double waited = measurement.threads <= hardware.hardware_threads
                              ? measurement.waiting_seconds.value_or(0)
                              : 0;
    const double lost = std::max(waited, measurement.median_seconds() - measurement.cpu_seconds);
    return lost > std::max(least_seconds, tolerated_share * measurement.cpu_seconds);
}

std::optional<double> spread_percent(std::span<const double> values) {
    if (values.size() < 2 || mean(values) == 0) {
        return std::nullopt;
    }
    return 100 * std::sqrt(sample_covariance(values, values)) / std::abs(mean(values));
}

} // namespace kdtour::scaling
