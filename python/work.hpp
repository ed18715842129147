#pragma once

#include "python/request.hpp"
#include "python/task.hpp"

// The work behind each function of the package. kdtour/_core.pyi has the types of what it gives.

namespace kdtour::python {

/// Gives a list of problems for each file: all that it holds, or unless `all`, its only one.
[[nodiscard]] Work reading(std::vector<std::string> files, const ReadOptions& options, bool all);

/// Gives the problem of a table in memory.
[[nodiscard]] Work reading_table(std::vector<Column> columns, ReadOptions options);

/// Gives a result's fields. If it is `watched`, its news are the seconds and length of each
/// better tour.
[[nodiscard]] Work solving(Given given, const Request& request, bool watched);

/// Its news are the index and the result's fields of each problem that has been solved. It checks
/// all before it solves any. If one fails later, it fails too, once it has solved the others.
[[nodiscard]] Work solving_many(std::vector<Given> givens,
                                std::vector<std::shared_ptr<Request>> requests, std::size_t memory);

/// Gives a lower bound.
[[nodiscard]] Work bounding(Given given, const Request& request);

/// Gives the length of the request's tour, or else of the tour in `tour_file`.
[[nodiscard]] Work measuring(Given given, const Request& request, std::string tour_file);

} // namespace kdtour::python
