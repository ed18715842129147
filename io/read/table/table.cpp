#include "io/read/table/table.hpp"

#include "io/read/table/matrix.hpp"
#include "io/read/table/points.hpp"

namespace kdtour {

Draft read_table(LineReader& lines, const ReadOptions& options) {
    const TableSample sample = sample_table(lines);
    if (const std::optional<CostLayout> layout = find_cost_layout(sample, options, lines.file())) {
        return read_matrix(lines, sample, *layout, options);
    }
    return read_points(lines, sample, options);
}

InputSize peek_table(LineReader& lines, const ReadOptions& options) {
    if (const auto layout = find_cost_layout(sample_table(lines), options, lines.file())) {
        return posed_size(static_cast<std::int64_t>(layout->size), true, true, options);
    }
    std::int64_t count = 0;
    while (count < max_cities && lines.next_filled()) {
        ++count;
    }
    return posed_size(std::max<std::int64_t>(count, 1), false, false, options);
}

} // namespace kdtour
