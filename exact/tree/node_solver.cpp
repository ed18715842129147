#include "exact/tree/node_solver.hpp"

#include "base/random.hpp"

#include <cmath>
#include <utility>

namespace kdtour::exact {
namespace {

bool is_whole(const Support& support) {
    return std::ranges::all_of(support.weights,
                               [&](double weight) { return weight > 1 - support.noise; });
}

} // namespace

/// Lengths are whole, so a bound that passes the one below the target will do.
long double NodeSolver::cutoff() const {
    return static_cast<long double>(target()) - 1 + 1e-2L;
}

bool NodeSolver::keep_if_tour(const Support& support) {
    const Graph& graph = support.graph;
    Order order{0};
    for (int edge = -1; order.size() == 1 || order.back() != 0;) {
        const std::span arcs = graph.arcs(order.back());
        if (arcs.size() != 2) {
            return false;
        }
        const Graph::Arc next = arcs[arcs[0].edge == edge ? 1 : 0];
        order.push_back(next.to);
        edge = next.edge;
    }
    order.pop_back();
    if (std::ssize(order) < graph.size()) {
        return false;
    }
    if (const Cost length = tour_length(context_.space.space(), order); length < target()) {
        tour = std::move(order);
        tour_length_ = length;
    }
    return true;
}

bool NodeSolver::add_cuts(double noise) {
    const Support support = lp.support(noise);
    if (keep_if_tour(support)) {
        return false;
    }
    // Cuts that left while the value stood still could come and go for ever.
    if (support.is_rough() || lp.value() > dropped_at_ + 1e-6L) {
        dropped_at_ = lp.value();
        lp.drop_idle_cuts();
    }
    const std::uint64_t seed = derive_seed(standing.node, {++rounds_});
    const std::span pool = support.is_rough() ? std::span<const CutRef>() : context_.pool.cuts();
    Cuts cuts = separate(support, context_.space.space(), pool, is_thorough_, seed, context_.stop);
    return lp.add_violated(std::move(cuts), support.least_violation()) > 0;
}

Pricing NodeSolver::record(const Duals& duals, bool narrows) {
    const CostTree& tree = context_.space.tree();
    Pricing pricing = price(tree, duals, *standing.domain, context_.stop);
    if (pricing.bound < standing.bound) {
        return pricing;
    }
    standing.bound = pricing.bound;
    if (!node_.steps.empty() && !node_.steps.back().narrows) {
        node_.steps.pop_back();
    }
    node_.steps.push_back({duals});
    if (narrows && !is_closed()) {
        narrowed_at_ = static_cast<long double>(target() - standing.bound);
        if (auto left = narrowed(tree, duals, *standing.domain, pricing, target(), context_.stop)) {
            standing.domain = std::make_shared<Domain>(std::move(*left));
            node_.steps.back().narrows = true;
        }
    }
    return pricing;
}

NodeSolver::Priced NodeSolver::price_and_exchange(bool narrows) {
    const Duals duals = lp.duals();
    const Pricing pricing = record(duals, narrows);
    Priced priced{pricing.total ? std::ldexp(static_cast<long double>(*pricing.total), -duals.shift)
                                : -HUGE_VALL,
                  0};
    if (is_closed() || context_.stop.requested()) {
        return priced;
    }
    priced.lacked_edges = lp.exchange_edges(pricing, *standing.domain, duals.shift);
    return priced;
}

NodeSolver::Verdict NodeSolver::cut_exactly() {
    const Stop& stop = context_.stop;
    const auto may_close = [&] { return lp.value() > cutoff() - 1e-12L * std::abs(cutoff()); };
    lp.solve(cutoff(), may_end_early_, stop);
    const long double before = lp.value();
    bool has_cuts = true;
    for (int round = 0;
         round < TreeParams::priced_rounds && has_cuts && !may_close() && !stop.requested();
         ++round) {
        has_cuts = add_cuts(simplex_noise);
        if (has_cuts) {
            lp.solve(cutoff(), may_end_early_, stop);
        }
    }
    const long double value = lp.value();
    const long double gap = cutoff() - value;
    const bool should_close = may_close();
    const Support support = lp.support(simplex_noise);
    const bool is_tour = keep_if_tour(support);
    if (should_close && !may_end_early_) {
        record(lp.refined(lp.duals(), stop), false);
    }
    const Priced priced = price_and_exchange(2 * gap < narrowed_at_);
    if (is_closed()) {
        return Verdict::closed;
    }
    const bool is_root = standing.node == 0;
    const long double enough =
        std::max(gap, 0.0L) * (is_root ? context_.root_stall : TreeParams::node_stall);
    if (priced.lacked_edges && (value - priced.bound > enough || is_whole(support))) {
        return Verdict::goes_on;
    }
    if (should_close || is_tour) { // Rounding errors, or an early end, are in the way.
        return std::exchange(may_end_early_, false) ? Verdict::goes_on : Verdict::stalled;
    }
    // Where many solutions tie, the value stands still for a while and then jumps.
    slow_turns_ = value - before > enough ? 0 : slow_turns_ + 1;
    is_thorough_ = is_thorough_ || slow_turns_ > 0;
    const bool is_slow = slow_turns_ >= (is_root ? TreeParams::root_patience : 1);
    return has_cuts && (!is_slow || is_whole(support)) ? Verdict::goes_on : Verdict::stalled;
}

NodeSolver::Verdict NodeSolver::cut_roughly() {
    const Stop& stop = context_.stop;
    const Clock::time_point start = Clock::now();
    const bool is_last = stop.seconds_left() < 3 * rough_seconds_;
    is_thorough_ = true;
    if (!is_last && !rough_bounds_.empty()) {
        std::ignore = add_cuts(GradientParams::gradient_noise);
    }
    const auto iterations =
        static_cast<int>(GradientParams::first_epoch *
                         std::min(GradientParams::most_growth,
                                  std::pow(GradientParams::epoch_growth, rough_bounds_.size())));
    const int epochs = is_last ? 1000 : 1; // The last round takes the time that is left.
    lp.approximate(epochs, iterations, stop.after_share(0.75));
    const long double bound = price_and_exchange(false).bound;
    rough_bounds_.push_back(rough_bounds_.empty() ? bound : std::max(bound, rough_bounds_.back()));
    rough_seconds_ = seconds_since(start);
    if (is_closed()) {
        return Verdict::closed;
    }
    constexpr std::size_t least_rounds = 20;
    const std::size_t rounds = rough_bounds_.size();
    const long double best = rough_bounds_.back();
    const long double earlier = rough_bounds_[rounds * 3 / 4 - (rounds > 1 ? 1 : 0)];
    // A bound far below the best one shows that the LP lacks edges, and will rise once it has them.
    const long double change = best - std::min(earlier, bound);
    const bool has_stalled =
        rounds >= least_rounds && !(change >= context_.root_stall * (cutoff() - best));
    return is_last || has_stalled ? Verdict::stalled : Verdict::goes_on;
}

std::optional<Split> NodeSolver::split() {
    lp.solve(cutoff(), false, context_.stop);
    if (narrowed_at_ > 1.25L * (cutoff() - lp.value()) + 1) {
        price_and_exchange(true);
        if (!is_closed()) {
            lp.solve(cutoff(), false, context_.stop);
        }
    }
    return is_closed() || context_.stop.requested()
               ? std::nullopt
               : choose_split(lp, *standing.domain, standing.sides, cutoff(), context_.stop);
}

} // namespace kdtour::exact
