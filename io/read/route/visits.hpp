#pragma once

#include "io/loaded_problem.hpp"
#include "io/source/lines.hpp"

// The forms of a tour file. Each reader hands on the tours that it finds, not yet verified, and
// throws `InputError` where the file makes no sense.

namespace kdtour {

struct Visit {
    std::int64_t id;
    std::int64_t line;
};

/// Takes a tour, and returns whether to read on.
using VisitSink = std::function<bool(std::vector<Visit>)>;

/// TSPLIB tours, bare lists of ids, Concorde's .sol and linkern's list of edges.
void read_listed_visits(LineReader& lines, const LoadedProblem& input, const VisitSink& sink);

/// A table with a row for each city, which it gives by the input's own cells or by an id.
/// False, with no line consumed, if the file is no such table.
bool read_table_visits(LineReader& lines, const LoadedProblem& input, const VisitSink& sink);

} // namespace kdtour
