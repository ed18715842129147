#pragma once

// Late passes make a handful of moves and still visit every city. The usual cure, to skip a city
// until its own edges change, would alter the result: a flip far away can turn a city or its
// neighbours round, and so make a move possible.
//
// A shortlist holds the few cities of a list that would offer a move if the tour ran either way
// through either city. It stays complete until the city's own edges change, or those of a
// neighbour that is then near enough to matter.

#include "base/stop.hpp"
#include "engine/paper/neighbour_filter.hpp"

#include <numeric>
#include <optional>

namespace kdtour {

template <class CostOf>
class Shortlists {
public:
    /// No city has a shortlist yet. If `stop` fires, the object must not be used.
    [[gnu::flatten]] Shortlists(City size, const NeighbourLists& lists, CostOf cost,
                                const Stop& stop)
        : cost_(cost), filter_(lists, cost), budgets_(size, stale), entries_(size),
          watchers_from_(size + 2) {
        std::vector<Cost> radius(size);
        for (City city = 0; city < size; ++city) {
            radius[city] = cost(city, lists.of(city).back());
        }
        const auto for_each_watcher = [&](auto take) {
            for (City a = 0; a < size && (a % 256 != 0 || !stop.requested()); ++a) {
                for (const City c : filter_.costlier(a, radius.data())) {
                    take(a, c);
                }
            }
        };
        for_each_watcher([&](City, City c) { ++watchers_from_[c + 2]; });
        std::partial_sum(watchers_from_.begin(), watchers_from_.end(), watchers_from_.begin());
        watchers_.resize(watchers_from_.back());
        for_each_watcher([&](City a, City c) { watchers_[watchers_from_[c + 1]++] = a; });
    }

    [[nodiscard]] bool is_stale(City a) const { return budgets_[a] == stale; }

    /// Starts an empty shortlist. `budget` is the most that a move gains at `a`.
    void renew(City a, Cost budget) {
        budgets_[a] = budget;
        entries_[a].count = 0;
    }

    void add(City a, City c) {
        Entry& entry = entries_[a];
        entry.cities[std::min(entry.count++, capacity - 1)] = c;
    }

    /// Nothing if it grew too long to keep.
    [[nodiscard]] std::optional<std::span<const City>> of(City a) const {
        const Entry& entry = entries_[a];
        if (entry.count > capacity) {
            return std::nullopt;
        }
        return std::span(entry.cities).first(entry.count);
    }

    /// Says that the edges of `c` have changed, and that a move now gains at most `reach` there.
    void touch(City c, Cost reach) {
        budgets_[c] = stale;
        const auto check = [&](City a) {
            if (!is_stale(a) && cost_(a, c) < budgets_[a] + reach) {
                budgets_[a] = stale;
            }
        };
        std::ranges::for_each(filter_.cheaper(c, reach, budgets_.data()), check);
        std::for_each(watchers_.begin() + watchers_from_[c],
                      watchers_.begin() + watchers_from_[c + 1], check);
    }

    void prefetch(City a) const {
        __builtin_prefetch(&budgets_[a]);
        __builtin_prefetch(&entries_[a]);
    }

private:
    static constexpr Cost stale = -infinite_cost;
    static constexpr int capacity = 7; ///< fills half a cache line

    struct Entry {
        int count = 0;
        std::array<City, capacity> cities{};
    };

    CostOf cost_;
    NeighbourFilter<CostOf> filter_;
    std::vector<Cost> budgets_;
    std::vector<Entry> entries_;

    /// For each city, those that have it in their lists and may be missing from its own.
    std::vector<City> watchers_;
    std::vector<std::size_t> watchers_from_;
};

} // namespace kdtour
