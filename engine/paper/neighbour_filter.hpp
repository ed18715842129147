#pragma once

#include "spatial/neighbours.hpp"

namespace kdtour {

/// Picks cities from a neighbour list while pricing only a few of them. A list ascends in cost, so
/// one cost bounds a whole stride of it. The scans have no branch that depends on a city.
template <class CostOf>
class NeighbourFilter {
public:
    NeighbourFilter(const NeighbourLists& lists, CostOf cost)
        : lists_(lists), cost_(cost), picked_(lists.width) {}

    /// In list order, every c with c(a,c) < `budget` + `limits[c]`, and perhaps some others.
    /// Valid until the next call.
    std::span<const City> cheaper(City a, Cost budget, const Cost* limits) {
        return pick(a, [&](std::span<const City> part) {
            return [limits, needed = cost_(a, part.front()) - budget](City c) {
                return limits[c] > needed;
            };
        });
    }

    /// Likewise every c with c(a,c) >= `limits[c]`.
    std::span<const City> costlier(City a, const Cost* limits) {
        return pick(a, [&](std::span<const City> part) {
            return [limits, most = cost_(a, part.back())](City c) { return limits[c] <= most; };
        });
    }

    void prefetch(City a) const {
        const std::span<const City> list = lists_.of(a);
        for (std::size_t i = 0; i < list.size(); i += 64 / sizeof(City)) {
            __builtin_prefetch(&list[i]);
        }
    }

private:
    /// A longer stride saves square roots, and lets more cities through for nothing.
    static constexpr std::size_t stride = 12;

    template <class TestFor>
    std::span<const City> pick(City a, TestFor test_for) {
        City* end = picked_.data();
        const auto scan = [&](auto part) {
            const auto passes = test_for(part);
            for (const City c : part) {
                *end = c;
                end += static_cast<int>(passes(c));
            }
        };
        std::span<const City> rest = lists_.of(a);
        for (; rest.size() > stride; rest = rest.subspan(stride)) {
            scan(rest.first<stride>());
        }
        scan(rest);
        return {picked_.data(), end};
    }

    const NeighbourLists& lists_;
    CostOf cost_;
    std::vector<City> picked_;
};

} // namespace kdtour
