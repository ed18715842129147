#pragma once

#include "io/read/draft.hpp"
#include "io/read/table/sample.hpp"

namespace kdtour {

[[nodiscard]] Draft read_points(LineReader& lines, const TableSample& sample,
                                const ReadOptions& options);

} // namespace kdtour
