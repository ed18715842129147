#pragma once

#include <string>
#include <vector>

namespace kdtour::report {

enum class AxisScale {
    linear,        ///< takes in 0
    whole,         ///< the same with whole ticks, for counts
    logarithmic,   ///< for positive values
    log_from_zero, ///< logarithmic above 0.01, and linear from there down to 0
};

/// A range with round ends that holds the values from `low` to `high`.
class Axis {
public:
    Axis(AxisScale scale, double low, double high);

    /// 0 at the low end and 1 at the high one.
    [[nodiscard]] double share(double value) const;

    /// Round values in rising order, the two ends included.
    [[nodiscard]] const std::vector<double>& ticks() const { return ticks_; }

private:
    [[nodiscard]] double stretched(double value) const;

    AxisScale scale_;
    std::vector<double> ticks_;
};

/// Such as "0.01", "250" or "10k".
[[nodiscard]] std::string tick_text(double value);

} // namespace kdtour::report
