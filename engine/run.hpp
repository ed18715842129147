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
    int sharers;        ///< the restarts that run side by side, and share the threads

    /// What the paper's rules call a city's number: it settles starts, visiting order and ties.
    /// The file's numbering for restart 0, and a seeded permutation for the others.
    std::span<const City> rank;

    /// Calls `body`, and counts its time towards a phase if this is the first restart.
    template <class Body>
    void phase(std::string_view name, Body&& body) const {
        const Clock::time_point start = Clock::now();
        body();
        if (restart == 0) {
            monitor.count_phase(name, seconds_since(start));
        }
    }
};

} // namespace kdtour
