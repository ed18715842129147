#pragma once

#include "io/parsed_problem.hpp"
#include "io/read/table/sample.hpp"

namespace kdtour {

/// Where a table of costs keeps what. Columns count from 0.
struct CostLayout {
    std::int64_t first_line = 1;
    std::size_t first_column = 0; ///< of the costs
    std::size_t size = 0;
    bool rows_are_named = false;    ///< in the column before the costs
    std::size_t note_columns = 0;   ///< of text, after the costs
    std::vector<std::string> names; ///< of the columns, if there is a header
};

/// Nothing if the table is one of points. Throws `InputError` if it could be either.
[[nodiscard]] std::optional<CostLayout>
find_cost_layout(const TableSample& sample, const ReadOptions& options, const std::string& file);

/// A row holds the costs from one city. Columns named in another order than the rows are matched
/// by name, and a half that is left blank mirrors the other.
[[nodiscard]] ParsedProblem read_matrix(LineReader& lines, const TableSample& sample,
                                        const CostLayout& layout, const ReadOptions& options);

} // namespace kdtour
