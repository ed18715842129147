#pragma once

#include "report/chart.hpp"
#include "report/contents.hpp"

// The charts of a report, for its page and for files of their own.

namespace kdtour::report {

/// A page on a huge batch must stay quick to write and to open.
inline constexpr std::size_t most_pictured_instances = 200;

/// The instances that have a tour, largest first.
[[nodiscard]] std::vector<const Comparison*> largest_first(std::span<const Comparison> instances);

/// For each folder, the median gap of its runs over time, and their range.
[[nodiscard]] Chart convergence_chart(std::span<const Folder> folders, const Comparison& instance);

/// The share of each folder's runs that have hit by each time and, with two folders or more, Dolan
/// and Moré's performance profile of the expected time to a hit. Where no best length is known,
/// the best one found serves.
[[nodiscard]] std::vector<Chart> target_charts(std::span<const Folder> folders,
                                               std::span<const Comparison> instances);

/// The time and the gap of each run against its size. None if all have one size.
[[nodiscard]] std::vector<Chart> size_charts(std::span<const Folder> folders);

[[nodiscard]] std::vector<Chart> study_charts(const scaling::Study& study);

/// Every chart of the page, as the text of an SVG file by its name.
[[nodiscard]] std::map<std::string, std::string> chart_files(std::span<const Folder> folders);

} // namespace kdtour::report
