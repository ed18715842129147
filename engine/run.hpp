#pragma once

#include "engine/monitor.hpp"

namespace kdtour {

/// What one restart hands to each of its methods.
struct Run {
    const Problem& problem;
    const Options& options;
    Monitor& monitor;
    Stop stop;          ///< may fire before the monitor's, when restarts share a time limit
    int restart;        ///< from 0
    std::uint64_t seed; ///< of this restart
    int threads;        ///< that a timed method may count on

    /// What the paper's rules call a city's number: it settles starts, visiting order and ties.
    /// The file's numbering for restart 0, and a seeded permutation for the others.
    std::span<const City> rank;
};

} // namespace kdtour
