#include "exact/model/part_table.hpp"

#include "base/dispatch.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <span>

namespace kdtour::exact {
namespace {

using Lengths = std::array<std::int16_t, PartTable::most_parts - 1>; // by part, without the last

/// Held and Karp's recursion. `paths[set][to]` is the shortest way from the last part through all
/// of `set`, and then on to `to`.
KDTOUR_VECTOR_KERNEL
void fill_paths(std::span<const Lengths> rows, Lengths* __restrict paths) {
    paths[0] = rows.back();
    for (unsigned set = 1; set < 1U << (rows.size() - 1); ++set) {
        Lengths best;
        best.fill(std::numeric_limits<std::int16_t>::max());
        for (unsigned left = set; left != 0; left &= left - 1) {
            const int last = std::countr_zero(left);
            const std::int16_t so_far = paths[set ^ (1U << last)][last];
            for (std::size_t to = 0; to < best.size(); ++to) {
                const auto length = static_cast<std::int16_t>(so_far + rows[last][to]);
                best[to] = length < best[to] ? length : best[to];
            }
        }
        paths[set] = best;
    }
}

} // namespace

bool PartTable::is_metric() const {
    const PartTable& cost = *this;
    for (int a = 0; a < parts_; ++a) {
        for (int b = 0; b < a; ++b) {
            for (int via = 0; via < parts_; ++via) {
                if (cost(a, via) + cost(via, b) < cost(a, b)) {
                    return false;
                }
            }
        }
    }
    return true;
}

int PartTable::shortest_tour() const {
    std::vector<Lengths> rows(parts_);
    for (int part = 0; part < parts_; ++part) {
        std::copy_n(&costs_[static_cast<std::size_t>(part) * parts_], parts_ - 1,
                    rows[part].begin());
    }
    thread_local std::vector<Lengths> paths;
    const std::size_t sets = std::size_t{1} << (parts_ - 1);
    paths.resize(std::max(paths.size(), sets));
    fill_paths(rows, paths.data());
    int shortest = std::numeric_limits<int>::max();
    for (int last = 0; last < parts_ - 1; ++last) {
        shortest = std::min(shortest, paths[sets - 1 - (1U << last)][last] + rows.back()[last]);
    }
    return shortest;
}

} // namespace kdtour::exact
