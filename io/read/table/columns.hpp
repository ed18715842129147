#pragma once

#include "base/stop.hpp"
#include "io/parsed_problem.hpp"

namespace kdtour {

/// A column of a table in memory. Either `numbers` or `texts` has a cell for each row.
struct Column {
    std::string name;
    std::vector<double> numbers = {}; ///< NaN is a blank cell
    TextList texts = {};              ///< UTF-8; also for whole numbers that a double cannot hold
};

/// What `parse_input` gives, warnings and errors included, for the same table as a CSV file called
/// `name`: points, a matrix or a list of pairs. The names of the columns are line 1, unless all are
/// empty. Names of rows come as a first column, whose own name may be empty. The columns must be
/// equally long. Numbers keep all their bits, and their decimal mark is never in doubt.
[[nodiscard]] ParsedProblem parse_table(const std::string& name, const std::vector<Column>& columns,
                                        ReadOptions options = {}, const Stop& stop = {});

} // namespace kdtour
