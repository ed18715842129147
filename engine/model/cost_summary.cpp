#include "engine/model/cost_summary.hpp"

#include "base/passes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour {
namespace {

/// Grows a tree from city 0 as Prim does, and returns the costliest step and the city it reached.
Bottleneck costliest_step(City cities, const auto& cost) {
    std::vector<City> outside(cities - 1);
    std::iota(outside.begin(), outside.end(), 1);
    std::vector<double> step(cities, forbidden);
    Bottleneck costliest;
    for (City last = 0; !outside.empty();) {
        for (const City city : outside) {
            step[city] = std::min(step[city], cost(last, city));
        }
        const auto nearest =
            std::ranges::min_element(outside, {}, [&](City city) { return step[city]; });
        last = *nearest;
        outside.erase(nearest);
        if (step[last] > costliest.cost) {
            costliest = {step[last], 0, last};
        }
    }
    return costliest;
}

/// Gives each row's least magnitude above 0 to `least`, and leaves `short_edge` unset.
CostSummary summarise_rows(const Problem& problem, std::size_t begin, std::size_t end,
                           std::span<double> least) {
    const std::size_t size = problem.cities;
    CostSummary summary;
    for (std::size_t a = begin; a < end; ++a) {
        double own = forbidden;
        for (const double cost : std::span(problem.costs).subspan(a * size, size)) {
            if (cost == forbidden) {
                ++summary.infinite;
                continue;
            }
            summary.lowest = std::min(summary.lowest, cost);
            summary.highest = std::max(summary.highest, cost);
            summary.whole = summary.whole && cost == std::trunc(cost);
            own = cost == 0 ? own : std::min(own, std::abs(cost));
        }
        least[a] = own;
    }
    // Column by column, so that both halves are read from cache.
    for (std::size_t b = 0; b < end && summary.symmetric; ++b) {
        for (std::size_t a = std::max(begin, b + 1); a < end; ++a) {
            summary.symmetric &= problem.costs[a * size + b] == problem.costs[b * size + a];
        }
    }
    return summary;
}

} // namespace

CostSummary summarise_costs(const Problem& problem) {
    std::vector<double> short_edges(problem.cities);
    CostSummary summary;
    for (const CostSummary& part :
         map_blocks(problem.cities, rows_in_block(problem.cities), [&](auto begin, auto end) {
             return summarise_rows(problem, begin, end, short_edges);
         })) {
        summary.lowest = std::min(summary.lowest, part.lowest);
        summary.highest = std::max(summary.highest, part.highest);
        summary.infinite += part.infinite;
        summary.whole &= part.whole;
        summary.symmetric &= part.symmetric;
    }
    std::erase(short_edges, forbidden);
    if (!short_edges.empty()) {
        const auto median = short_edges.begin() + (std::ssize(short_edges) - 1) / 2;
        std::ranges::nth_element(short_edges, median);
        summary.short_edge = *median;
    }
    return summary;
}

bool equal_but_for_rounding(double a, double b, double scale) {
    if (a == b || (a == std::trunc(a) && b == std::trunc(b)) || std::max(a, b) == forbidden) {
        return a == b;
    }
    const bool are_floats = static_cast<float>(a) == a && static_cast<float>(b) == b;
    const double size = std::max(std::abs(a), std::abs(b));
    // The last 3 bits of a float, or the last 9 of a double and whatever no length can show.
    return std::abs(a - b) <= (are_floats ? 0x1p-21 * std::max(size, scale)
                                          : std::max(0x1p-44 * size, 0x1p-36 * scale));
}

bool symmetrise(Problem& problem, double scale) {
    const std::size_t size = problem.cities;
    std::vector<double>& costs = problem.costs;
    bool is_exact = true;
    for (std::size_t a = 0; a < size; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (!equal_but_for_rounding(costs[a * size + b], costs[b * size + a], scale)) {
                return false;
            }
            is_exact = is_exact && costs[a * size + b] == costs[b * size + a];
        }
    }
    for (std::size_t a = 0; a < size && !is_exact; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            costs[a * size + b] = costs[b * size + a] =
                (costs[a * size + b] + costs[b * size + a]) / 2;
        }
    }
    return true;
}

Bottleneck bottleneck_of(const Problem& problem, bool symmetric) {
    const auto forward = [&](std::size_t a, std::size_t b) {
        return problem.costs[a * problem.cities + b];
    };
    if (symmetric) {
        return costliest_step(problem.cities, forward);
    }
    if (problem.ends.open) { // A path need not lead back.
        return costliest_step(
            problem.cities, [&](City a, City b) { return std::min(forward(a, b), forward(b, a)); });
    }
    const Bottleneck out = costliest_step(problem.cities, forward);
    const Bottleneck back =
        costliest_step(problem.cities, [&](City a, City b) { return forward(b, a); });
    return out.cost >= back.cost ? out : Bottleneck{back.cost, back.to, back.from};
}

} // namespace kdtour
