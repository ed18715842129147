#pragma once

#include "report/document.hpp"
#include "report/summary.hpp"

// The summary's figures as tables for people.

namespace kdtour::report {

/// "optimal", "within 0.80 %", or nothing.
[[nodiscard]] Cell proven_cell(bool optimal, std::optional<double> proven_gap_percent);

/// A row for each pair of folders. It has none unless two folders have results.
[[nodiscard]] Section pairings_section(std::span<const Folder> folders,
                                       std::span<const Comparison> instances);

/// A row for each instance and folder, and then the pairs of folders if there are any.
[[nodiscard]] std::vector<Section> summary_sections(std::span<const Folder> folders);

} // namespace kdtour::report
