#pragma once

#include "io/read/read.hpp"
#include "python/arrays.hpp"

namespace kdtour::python {

/// Where a problem came from. The ids of an array are its indices.
enum class Source { file, table, array };

/// A problem as the caller gave it. The work that it is passed to uses it up.
struct Given {
    ParsedProblem parsed;
    Source source = Source::file;
};

/// `names` has one for each city, or none.
[[nodiscard]] Given given_array(const py::array& numbers, bool is_matrix,
                                const std::vector<std::string>& names);

/// From SciPy's condensed distances.
[[nodiscard]] Given given_condensed(const py::array& numbers, City cities);

/// `edges` has a row for each: two indices and a cost. Without `directed` they are a matrix's
/// entries: each holds one way, yet fixed edges have a direction only if the costs do.
[[nodiscard]] Given given_graph(City cities, const py::array& edges, std::optional<bool> directed,
                                const std::vector<std::string>& names);

/// From the fields of a `kdtour.Instance`, which need not be as `instance_fields` made them.
[[nodiscard]] Given given_instance(const py::dict& fields);

[[nodiscard]] py::dict instance_fields(Given given, const ReadOptions& options);

} // namespace kdtour::python
