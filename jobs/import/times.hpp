#pragma once

#include "base/stop.hpp"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace kdtour::batch {

/// What another solver has measured of one run.
struct RunTimes {
    std::optional<double> seconds;
    std::optional<double> seconds_to_best;
    std::optional<double> cpu_seconds;
};

/// The rows of a CSV file by their tour, which is one of `tours`. The column "file" holds the end
/// of a tour's path, with or without its ending. Throws `InputError`, also for a row that fits
/// several tours. One that fits none adds a warning.
[[nodiscard]] std::map<std::string, RunTimes> read_times(const std::string& file,
                                                         std::span<const std::string> tours,
                                                         const Stop& stop,
                                                         std::vector<std::string>& warnings);

} // namespace kdtour::batch
