#pragma once

#include "engine/model/instance.hpp"

#include <string_view>

// The rows of the tables in engine/schedule/methods.cpp. Their functions are references, so a row
// that lacks one does not compile.

namespace kdtour {

struct RestartContext;

/// Which of the lists in a `RestartContext` a method reads. The others may be empty.
enum class Reads { no_lists, paper_neighbours, candidates };

struct Construction {
    std::string_view name;
    Reads reads;

    /// Distinct cities in tour order: all of them, unless the stop token fires. `construct` adds
    /// whatever is missing and sees to the fixed edges.
    Order (&build)(const RestartContext&);

    bool mends_long_edges = false; ///< so the descent that follows needs no wide cells

    /// If set, throws `std::invalid_argument` for an instance that would take the method hours.
    void (*check_size)(const Space&) = nullptr;
};

/// When an improvement ends, which decides how it shares a time limit.
enum class Ending {
    at_local_optimum,
    after_kicks,       ///< the options' number, or else at its share of the time
    after_generations, ///< likewise, but a time limit also hurries a given number
};

struct Improvement {
    std::string_view name;
    Reads reads;
    Ending ending;

    /// Takes a tour of four cities or more. Keeps the fixed edges, never lengthens the tour, polls
    /// the stop token, and offers its result to the monitor.
    void (&improve)(Order&, const RestartContext&);
};

} // namespace kdtour
