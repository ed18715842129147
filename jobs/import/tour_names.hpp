#pragma once

#include "jobs/batch/named_source.hpp"

namespace kdtour::batch {

/// A tour file, and the job that it is taken for.
struct NamedTour {
    std::string file;
    std::int64_t instance = 0; ///< from 1; 0 for a file of one
    std::uint64_t seed = 1;
};

/// For each source, its tours by instance. A tour belongs to the source whose name its own begins
/// with, as "pr1002.run3.tour" does, and the longest such name wins. In a file of many, the next
/// number picks the instance. "seed7" gives the seed, and other tours take the free ones in turn.
/// A tour that fits no source, or several, adds to `errors`.
[[nodiscard]] std::vector<std::vector<NamedTour>> match_tours(std::vector<std::string> files,
                                                              std::span<const NamedSource> sources,
                                                              std::vector<std::string>& errors);

} // namespace kdtour::batch
