#include "base/passes.hpp"
#include "exact/lp/lp.hpp"

#include <utility>

namespace kdtour::exact {

// A counting sort. Each block of rows has a count for every column, so there are only a few blocks.
Columns::Columns(const LinearProgram& program) : starts(program.costs.size() + 1) {
    constexpr int most_blocks = 32;
    const std::size_t rows = program.rows.size();
    const std::size_t block = light_block + rows / std::min(thread_count(), most_blocks);
    auto places = map_blocks(rows, block, [&](std::size_t begin, std::size_t end) {
        std::vector<int> counts(program.costs.size());
        for (std::size_t row = begin; row < end; ++row) {
            for (const Term term : program.rows[row]->terms) {
                ++counts[term.edge];
            }
        }
        return counts;
    });
    for_each_index(program.costs.size(), [&](std::size_t column) {
        int count = 0;
        for (std::vector<int>& own : places) {
            count += std::exchange(own[column], count);
        }
        starts[column + 1] = count;
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    terms.resize(starts.back());
    parallel_blocks(rows, block, [&](std::size_t begin, std::size_t end) {
        std::vector<int> own = std::move(places[begin / block]);
        for (std::size_t row = begin; row < end; ++row) {
            for (const auto [column, value] : program.rows[row]->terms) {
                terms[starts[column] + own[column]++] = {static_cast<int>(row), value};
            }
        }
    });
}

} // namespace kdtour::exact
