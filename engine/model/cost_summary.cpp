#include "engine/model/cost_summary.hpp"

#include "base/passes.hpp"
#include "spatial/costs_builder.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace kdtour {
namespace {

/// Grows a tree from city 0 as Prim does, and returns the costliest step and the city it reached.
Bottleneck costliest_step(const Costs& costs, const auto& cost) {
    std::vector<double> step(costs.size(), forbidden);
    std::vector<bool> is_reached(costs.size());
    using Offer = std::pair<double, City>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    Bottleneck costliest;
    for (offers.emplace(0, 0); !offers.empty();) {
        const auto [price, city] = offers.top();
        offers.pop();
        if (is_reached[city]) {
            continue;
        }
        is_reached[city] = true;
        costliest = price > costliest.cost ? Bottleneck{price, 0, city} : costliest;
        for (const City other : costs.neighbours(city)) {
            // No step below the costliest so far can matter.
            if (!is_reached[other] && step[other] > costliest.cost &&
                cost(city, other) < step[other]) {
                offers.emplace(step[other] = cost(city, other), other);
            }
        }
    }
    const auto missed = std::find(is_reached.begin(), is_reached.end(), false) - is_reached.begin();
    return missed < costs.size() ? Bottleneck{forbidden, 0, static_cast<City>(missed)} : costliest;
}

/// A triangle's rows also stand for columns, so `infinite` is right only as the sum over all rows.
CostSummary summarise_rows(const Costs& costs, City begin, City end) {
    return costs.with_reader([&](const auto& cost) {
        CostSummary summary{.infinite = std::int64_t{end - begin} * (costs.size() - 1)};
        const int directions = costs.is_triangle() ? 2 : 1;
        for (City from = begin; from < end; ++from) {
            for (const City to : costs.stored_neighbours(from)) {
                if (const double own = cost(from, to); own != forbidden && to != from) {
                    summary.infinite -= directions;
                    summary.lowest = std::min(summary.lowest, own);
                    summary.highest = std::max(summary.highest, own);
                    // Unlike `std::trunc`, this needs no call to the library.
                    summary.whole &= std::abs(own) > 0x1p53 ||
                                     own == static_cast<double>(static_cast<Cost>(own));
                    summary.symmetric =
                        summary.symmetric && (costs.is_triangle() || own == cost(to, from));
                }
            }
        }
        return summary;
    });
}

std::size_t rows_in_task(const Costs& costs) {
    return rows_in_block(costs.entries() / (costs.size() + 1));
}

} // namespace

CostSummary summarise_costs(const Costs& costs) {
    CostSummary summary;
    for (const CostSummary& part :
         map_blocks(costs.size(), rows_in_task(costs),
                    [&](City begin, City end) { return summarise_rows(costs, begin, end); })) {
        summary.lowest = std::min(summary.lowest, part.lowest);
        summary.highest = std::max(summary.highest, part.highest);
        summary.infinite += part.infinite;
        summary.whole &= part.whole;
        summary.symmetric &= part.symmetric;
    }
    return summary;
}

double short_edge_of(const Costs& costs) {
    const auto add_least = [&](City from, std::vector<double>& list) {
        double least = forbidden;
        costs.with_reader([&](const auto& cost) {
            for (const City to : costs.neighbours(from)) {
                const double own = std::abs(cost(from, to));
                least = own == 0 ? least : std::min(least, own);
            }
        });
        list.insert(list.end(), least == forbidden ? 0 : 1, least);
    };
    std::vector<double> edges = collect<double>(costs.size(), add_least, rows_in_task(costs));
    const auto median = edges.begin() + (std::ssize(edges) - 1) / 2;
    std::ranges::nth_element(edges, median);
    return edges.empty() ? 0 : *median;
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

bool symmetrise(Costs& costs, double scale) {
    bool is_exact = true;
    for (City a = 0; a < costs.size() && !costs.is_triangle(); ++a) {
        for (const City b : costs.neighbours(a)) {
            if (b < a && !equal_but_for_rounding(costs(a, b), costs(b, a), scale)) {
                return false;
            }
            is_exact = is_exact && costs(a, b) == costs(b, a);
        }
    }
    if (!is_exact) {
        costs = replaced(costs, [&](City a, City b) { return (costs(a, b) + costs(b, a)) / 2; });
    }
    return true;
}

Bottleneck bottleneck_of(const Costs& costs, bool directed) {
    if (!directed) {
        return costliest_step(costs,
                              [&](City a, City b) { return std::min(costs(a, b), costs(b, a)); });
    }
    const Bottleneck out = costliest_step(costs, costs);
    const Bottleneck back = costliest_step(costs, [&](City a, City b) { return costs(b, a); });
    return out.cost >= back.cost ? out : Bottleneck{back.cost, back.to, back.from};
}

} // namespace kdtour
