#include "spatial/cheapest_entries.hpp"

namespace kdtour {

Candidates cheapest_entries(const Matrix& matrix, int width, std::span<const Cost> penalties,
                            const Stop& stop) {
    width = std::min(width, matrix.size() - 1);
    Candidates lists{width, Buffer<City>(static_cast<std::size_t>(matrix.size()) * width)};
    const auto list_row = [&](const MatrixRow& row) {
        City* const list = &lists.cities[static_cast<std::size_t>(row.city) * width];
        std::fill_n(list, width, no_city);
        std::vector<Cost> costs(width, infinite_cost);
        Cost costliest = infinite_cost;
        const auto offer = [&](std::size_t first, std::size_t last) {
            for (std::size_t i = first; i < last; ++i) {
                const Cost cost = row.costs[i] + (penalties.empty() ? 0 : penalties[row.others[i]]);
                if (cost >= costliest || row.costs[i] >= matrix.barred() ||
                    row.others[i] == row.city) {
                    continue;
                }
                std::size_t at = costs.size() - 1;
                for (; at > 0 && cost < costs[at - 1]; --at) {
                    costs[at] = costs[at - 1];
                    list[at] = list[at - 1];
                }
                costs[at] = cost;
                list[at] = row.others[i];
                costliest = costs.back();
            }
        };
        // Each row starts at another place, so that equal rows don't all pick the same few.
        const std::size_t start = (row.city + 1) % std::max<std::size_t>(row.others.size(), 1);
        offer(start, row.others.size());
        offer(0, start);
    };
    matrix.for_each_row(list_row, stop);
    return stop.requested() ? Candidates{} : std::move(lists);
}

} // namespace kdtour
