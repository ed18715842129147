#pragma once

#include "base/stop.hpp"
#include "report/contents.hpp"

// The parts of the HTML page. Each is empty if the folders hold nothing for it.

namespace kdtour::report {

[[nodiscard]] std::string overview_html(std::span<const Folder> folders,
                                        std::span<const Comparison> comparisons);
[[nodiscard]] std::string failures_html(std::span<const Folder> folders);
[[nodiscard]] std::string results_html(std::span<const Folder> folders,
                                       std::span<const Comparison> comparisons);
[[nodiscard]] std::string pairings_html(std::span<const Folder> folders,
                                        std::span<const Comparison> comparisons);
[[nodiscard]] std::string targets_html(std::span<const Folder> folders,
                                       std::span<const Comparison> comparisons);
[[nodiscard]] std::string gallery_html(std::span<const Folder> folders,
                                       std::span<const Comparison> comparisons, const Stop& stop);
[[nodiscard]] std::string scaling_html(std::span<const Folder> folders);

} // namespace kdtour::report
