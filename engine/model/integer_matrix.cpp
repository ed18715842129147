// A matrix may hold costs that no good tour uses, and that would take all the precision from the
// others. These are capped. That only lowers costs, so bounds stay valid, and a tour that is best
// under the cap and uses no capped edge is best without it.
//
// Above every real cost lies the penalty for a forbidden connection, and above that the barrier
// between two entrances, or two exits, of split cities.

#include "base/passes.hpp"
#include "engine/model/cost_summary.hpp"
#include "engine/model/integer_costs.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

/// A short edge with fewer units than this makes the scale worth a second look.
constexpr double enough_units = 0x1p20;

/// The units for a short edge beyond which a lower cap buys nothing: results have nine digits.
constexpr double ample_units = 0x1p30;

/// How many penalties a barrier is worth at most. More would take precision from the real costs.
constexpr std::size_t penalties_in_barrier = 16;

/// The size of the instance, and how far above the real costs its others lie.
struct MatrixShape {
    std::size_t stops = 0; ///< the cities, and the one that closes an open path
    std::size_t size = 0;
    Cost penalty_factor = 1;
    Cost barrier_factor = 1;

    /// The most that a tour can cost, in costliest real edges.
    [[nodiscard]] double growth() const {
        return static_cast<double>(penalty_factor * barrier_factor) * static_cast<double>(size);
    }
};

MatrixShape shape_of(const Reduction& reduction, const CostSummary& summary) {
    MatrixShape shape;
    shape.stops = reduction.cities + (reduction.ends.open ? 1 : 0);
    shape.size = reduction.asymmetric ? 2 * shape.stops : shape.stops;
    std::size_t barrier = shape.stops + 1;
    if (summary.infinite > 0) {
        shape.penalty_factor = static_cast<Cost>(shape.stops + 1) * (summary.lowest < 0 ? 2 : 1);
        barrier = std::min(barrier, penalties_in_barrier);
    }
    shape.barrier_factor = reduction.asymmetric ? static_cast<Cost>(barrier) : 1;
    return shape;
}

void check_connected(const Problem& problem, const Reduction& reduction, bool symmetric,
                     const CityId& id_of) {
    const auto named = [&](City a, City b) {
        return "from city " + std::to_string(id_of(a)) + " to city " + std::to_string(id_of(b));
    };
    if (const Bottleneck gap = bottleneck_of(problem, symmetric); gap.cost == forbidden) {
        throw NoRouteFound("no tour avoids the forbidden connections: nothing leads " +
                           named(gap.from, gap.to));
    }
    for (const auto [a, b] : reduction.fixed_edges) {
        if (std::min(a, b) >= 0 && std::max(a, b) < problem.cities &&
            problem.costs[static_cast<std::size_t>(a) * problem.cities + b] == forbidden) {
            throw NoRouteFound("the connection " + named(a, b) + " is both fixed and forbidden");
        }
    }
}

/// A cost that no good tour should need. Where the triangle inequality holds, no edge is as costly.
double useless_cost(const Problem& problem, const CostSummary& summary) {
    const double needed = bottleneck_of(problem, summary.symmetric).cost;
    return 4.0 * problem.cities * std::max({needed, summary.short_edge, -summary.lowest});
}

/// Sets the scale and the cap for real costs.
void scale_real_costs(const Problem& problem, const CostSummary& summary, double limit,
                      bool is_raised, Reduction& reduction) {
    const double usual_scale =
        scale_for(std::max(summary.highest, -summary.lowest), std::min(usual_cost_limit, limit));
    reduction.scale = usual_scale;
    if (summary.short_edge * usual_scale >= enough_units && !is_raised) {
        return;
    }
    limit = std::min(widest_cost_limit, limit);
    const double cap =
        std::max(useless_cost(problem, summary), summary.short_edge * limit / ample_units);
    if (cap < summary.highest) {
        reduction.cost_cap = cap;
    }
    reduction.scale = scale_for(std::max(std::min(cap, summary.highest), -summary.lowest), limit);
    reduction.rescaled = reduction.scale != usual_scale || cap < summary.highest;
    if (summary.short_edge * reduction.scale < fewest_units && problem.cities > 2) {
        warn_of_precision(reduction, summary.short_edge,
                          "look for a city whose costs are all huge, and forbid a connection with "
                          "inf, not with a large number");
    }
}

/// Whole costs are exact, and need a cap only if they are too large to add up.
void cap_whole_costs(const Problem& problem, const CostSummary& summary, double growth,
                     Reduction& reduction) {
    if ((summary.highest + 1) * growth > static_cast<double>(max_tour_cost)) {
        const double cap = std::floor(widest_tour_limit / growth);
        if (cap >= useless_cost(problem, summary)) {
            reduction.cost_cap = cap;
        }
    }
}

std::vector<Cost> integer_matrix(const Problem& problem, const Reduction& reduction,
                                 const MatrixShape& shape, Cost barrier) {
    const std::size_t cities = reduction.cities;
    const std::size_t size = shape.size;
    auto matrix = large_vector<std::vector<Cost>>(size * size);
    if (reduction.asymmetric) {
        std::ranges::fill(matrix, barrier);
    }
    for_each_row(shape.stops, [&](std::size_t from) {
        for (std::size_t to = 0; to < shape.stops; ++to) {
            const double given =
                from < cities && to < cities ? problem.costs[from * cities + to] : 0;
            const double scaled = std::min(given, reduction.cost_cap) * reduction.scale;
            // Whole costs need no rounding, which is a call to the library.
            const Cost cost = given == forbidden      ? reduction.penalty
                              : reduction.real_valued ? std::llround(scaled)
                                                      : static_cast<Cost>(scaled);
            if (reduction.asymmetric) {
                const std::size_t exit = shape.stops + from;
                matrix[exit * size + to] = matrix[to * size + exit] = cost;
            } else {
                matrix[from * size + to] = cost;
            }
        }
    });
    for (std::size_t city = 0; city < size; ++city) {
        matrix[city * size + city] = 0;
    }
    return matrix;
}

} // namespace

void reduce_matrix(Problem& problem, Reduction& reduction, const CityId& id_of,
                   double needed_cost) {
    CostSummary summary = summarise_costs(problem);
    if (!summary.symmetric && symmetrise(problem, summary.short_edge)) {
        summary = summarise_costs(problem);
    }
    summary.short_edge = std::max(summary.short_edge, needed_cost);
    summary.whole &= needed_cost == 0;
    reduction.asymmetric =
        !summary.symmetric || (problem.directed && !reduction.fixed_edges.empty());
    if (reduction.asymmetric && reduction.cities > max_asymmetric_cities) {
        throw std::invalid_argument(
            std::to_string(reduction.cities) + " cities are more than the limit of " +
            std::to_string(max_asymmetric_cities) + " for asymmetric costs");
    }
    reduction.forbidden_connections = summary.infinite / (summary.symmetric ? 2 : 1);
    if (summary.infinite > 0) {
        check_connected(problem, reduction, summary.symmetric, id_of);
    }
    const MatrixShape shape = shape_of(reduction, summary);
    reduction.real_valued = !summary.whole;
    if (reduction.real_valued) {
        scale_real_costs(problem, summary, widest_tour_limit / shape.growth(), needed_cost > 0,
                         reduction);
    } else {
        cap_whole_costs(problem, summary, shape.growth(), reduction);
    }
    const double costliest =
        std::max(std::min(summary.highest, reduction.cost_cap), -summary.lowest) * reduction.scale;
    check_fits(reduction, costliest, shape.growth());

    const Cost penalty = (std::llround(costliest) + 1) * shape.penalty_factor;
    if (summary.infinite > 0) {
        reduction.penalty = penalty;
        reduction.longest_allowed_tour = std::llround(costliest) * static_cast<Cost>(shape.stops);
    }
    reduction.instance.is_split = reduction.asymmetric;
    reduction.instance.space = Space::from_matrix(
        static_cast<City>(shape.size),
        integer_matrix(problem, reduction, shape, penalty * shape.barrier_factor));
    if (reduction.real_valued || reduction.cost_cap != forbidden) {
        reduction.real_costs = std::move(problem.costs);
    }
}

} // namespace kdtour
