// A matrix may hold costs that no good tour uses, and that would take all the precision from the
// others. These are capped. That only lowers costs, so bounds stay valid, and a tour that is best
// under the cap and uses no capped edge is best without it.
//
// Above every real cost lies the penalty for a forbidden connection, and above that the barrier
// between two entrances, or two exits, of split cities.

#include "engine/model/cost_summary.hpp"
#include "engine/model/integer_costs.hpp"

#include <algorithm>
#include <cmath>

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

/// A cost that no good tour should need. Where the triangle inequality holds, no edge is as costly.
double useless_cost(const Problem& problem, const CostSummary& summary, double short_edge) {
    const double needed =
        bottleneck_of(problem.costs, !summary.symmetric && !problem.ends.open).cost;
    return 4.0 * problem.cities * std::max({needed, short_edge, -summary.lowest});
}

/// Sets the scale and the cap for real costs.
void scale_real_costs(const Problem& problem, const CostSummary& summary, double limit,
                      double needed_cost, Reduction& reduction) {
    const double short_edge = std::max(short_edge_of(problem.costs), needed_cost);
    const double usual_scale =
        scale_for(std::max(summary.highest, -summary.lowest), std::min(usual_cost_limit, limit));
    reduction.scale = usual_scale;
    if (short_edge * usual_scale >= enough_units && needed_cost == 0) {
        return;
    }
    limit = std::min(widest_cost_limit, limit);
    const double cap =
        std::max(useless_cost(problem, summary, short_edge), short_edge * limit / ample_units);
    if (cap < summary.highest) {
        reduction.cost_cap = cap;
    }
    reduction.scale = scale_for(std::max(std::min(cap, summary.highest), -summary.lowest), limit);
    reduction.rescaled = reduction.scale != usual_scale || cap < summary.highest;
    if (short_edge * reduction.scale < fewest_units && problem.cities > 2) {
        warn_of_precision(reduction, short_edge,
                          "look for a city whose costs are all huge, and forbid a connection with "
                          "inf, not with a large number");
    }
}

/// Whole costs are exact, and need a cap only if they are too large to add up.
void cap_whole_costs(const Problem& problem, const CostSummary& summary, double growth,
                     Reduction& reduction) {
    if ((summary.highest + 1) * growth > static_cast<double>(max_tour_cost)) {
        const double cap = std::floor(widest_tour_limit / growth);
        if (cap >= useless_cost(problem, summary, short_edge_of(problem.costs))) {
            reduction.cost_cap = cap;
        }
    }
}

} // namespace

void reduce_matrix(Problem& problem, Reduction& reduction, double needed_cost) {
    CostSummary summary = summarise_costs(problem.costs);
    if (!summary.symmetric && !summary.whole &&
        symmetrise(problem.costs, short_edge_of(problem.costs))) {
        summary = summarise_costs(problem.costs);
    }
    reduction.asymmetric =
        !summary.symmetric || (problem.directed && !reduction.fixed_edges.empty());
    reduction.forbidden_connections = summary.infinite / (summary.symmetric ? 2 : 1);
    const MatrixShape shape = shape_of(reduction, summary);
    reduction.real_valued = !summary.whole || needed_cost > 0;
    if (reduction.real_valued) {
        scale_real_costs(problem, summary, widest_tour_limit / shape.growth(), needed_cost,
                         reduction);
    } else {
        cap_whole_costs(problem, summary, shape.growth(), reduction);
    }
    const double costliest =
        std::max(std::min(summary.highest, reduction.cost_cap), -summary.lowest) * reduction.scale;
    check_fits(reduction, costliest, shape.growth());

    MatrixRules rules{.is_open = reduction.ends.open,
                      .is_split = reduction.asymmetric,
                      .is_real = reduction.real_valued,
                      .cap = reduction.cost_cap,
                      .scale = reduction.scale,
                      .least = std::llround(summary.lowest * reduction.scale),
                      .most = std::llround(costliest)};
    const Cost penalty = (rules.most + 1) * shape.penalty_factor;
    if (summary.infinite > 0) {
        rules.penalty = penalty;
        reduction.longest_allowed_tour = rules.most * static_cast<Cost>(shape.stops);
    }
    if (reduction.asymmetric) {
        rules.barrier = penalty * shape.barrier_factor;
    }
    reduction.instance.is_split = reduction.asymmetric;
    reduction.instance.space = Space::from_matrix({std::move(problem.costs), rules});
}

} // namespace kdtour
