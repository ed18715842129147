#include "report/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kdtour::report {
namespace {

constexpr double linear_below = 0.01;
constexpr int most_steps = 6;

std::vector<double> even_ticks(double low, double high, bool are_whole) {
    high = high > low ? high : low + 1;
    const double least_step = std::max((high - low) / most_steps, are_whole ? 1.0 : 0.0);
    const double unit = std::pow(10, std::floor(std::log10(least_step)));
    const double times = least_step / unit;
    const double step = unit * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10);
    const double first = std::floor(low / step);
    std::vector<double> ticks{first * step};
    while (ticks.back() < high) {
        ticks.push_back((first + static_cast<double>(ticks.size())) * step);
    }
    return ticks;
}

std::vector<double> decade_ticks(double low, double high) {
    const auto first = static_cast<int>(std::floor(std::log10(low)));
    const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log10(high))));
    const int step = (last - first - 1) / (most_steps + 1) + 1;
    std::vector<double> ticks;
    for (int power = first; power < last + step; power += step) {
        ticks.push_back(std::pow(10, power));
    }
    return ticks;
}

} // namespace

Axis::Axis(AxisScale scale, double low, double high) : scale_(scale) {
    if (scale == AxisScale::linear || scale == AxisScale::whole) {
        ticks_ = even_ticks(std::min(low, 0.0), std::max(high, 0.0), scale == AxisScale::whole);
    } else if (scale == AxisScale::logarithmic) {
        ticks_ = decade_ticks(low, high);
        if (ticks_.size() == 2) {
            ticks_.insert(ticks_.begin() + 1, {2 * ticks_[0], 5 * ticks_[0]});
        }
    } else {
        ticks_ = decade_ticks(linear_below, std::max(high, 1.0));
        ticks_.insert(ticks_.begin(), 0);
    }
}

double Axis::stretched(double value) const {
    if (scale_ == AxisScale::log_from_zero) {
        return value > linear_below ? 1 + 2 * std::log10(value / linear_below)
                                    : value / linear_below;
    }
    return scale_ == AxisScale::logarithmic ? std::log10(value) : value;
}

double Axis::share(double value) const {
    const double low = stretched(ticks_.front());
    return (stretched(value) - low) / (stretched(ticks_.back()) - low);
}

std::string tick_text(double value) {
    if (std::abs(value) >= 1e6) {
        return fmt::format("{:g}M", value / 1e6);
    }
    return std::abs(value) >= 1e4 ? fmt::format("{:g}k", value / 1e3) : fmt::format("{:g}", value);
}

} // namespace kdtour::report
