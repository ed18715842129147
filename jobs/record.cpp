#include "jobs/record.hpp"

#include "jobs/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kdtour {

std::optional<double> gap_percent(std::optional<Length> length, std::optional<Length> reference) {
    if (!length || !reference || (*reference == 0 && *length != 0)) {
        return std::nullopt;
    }
    return *length == *reference ? 0 : percent_above(*length, *reference);
}

std::optional<double> bound_gap_percent(std::optional<Length> length, std::optional<Length> bound) {
    if (!length || !bound || *bound >= 0) {
        return gap_percent(length, bound);
    }
    // With negative costs the gap is widest from the optimum nearest 0, and has no limit at 0.
    return *length < 0 ? std::optional(std::abs(percent_above(*bound, *length))) : std::nullopt;
}

std::optional<Length> Record::target() const {
    const auto number = [&](const char* name) {
        const auto found = options.find(name);
        return found == options.end() ? std::nullopt : parse_length(found->second);
    };
    const std::optional<Length> given = number("target");
    const std::optional<Length> gap = number("target-gap");
    if (!gap || !best_known) {
        return given;
    }
    const Length near_best = *best_known + std::abs(*best_known) * *gap / 100;
    return std::max(near_best, given.value_or(near_best));
}

ReadOptions Record::read_options() const {
    Settings settings;
    for (const auto& [option, value] : input_options_of(options)) {
        set_option(settings, option, value);
    }
    settings.read.instance = instance;
    return settings.read;
}

std::string quality_text(const Record& record) {
    const std::optional<double> gap = record.optimal ? 0 : record.bound_gap_percent();
    if (!gap) {
        return "";
    }
    const int digits = *gap < 0.1 ? 3 : 2;
    const double steps = std::pow(10, digits);
    return *gap <= 0 ? "optimal"
                     : fmt::format("at most {:.{}f} % above optimal",
                                   std::ceil(*gap * steps) / steps, digits);
}

double in_microseconds(double seconds) {
    return std::round(seconds * 1e6) / 1e6;
}

std::string_view version() {
    return KDTOUR_VERSION;
}

} // namespace kdtour
