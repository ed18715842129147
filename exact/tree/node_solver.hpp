#pragma once

#include "exact/cuts/pool.hpp"
#include "exact/proof/replay.hpp"
#include "exact/tree/branching.hpp"

#include <cmath>

namespace kdtour::exact {

/// What all nodes of a wave read.
struct TreeContext {
    const ProofSpace& space;
    const CutPool& pool;
    Cost target; ///< only shorter tours are of interest
    Stop stop;
    double root_stall;
};

/// Raises the bound of one node by cutting planes, a few rounds at a time. Each dual solution that
/// raises it goes into the node's steps.
class NodeSolver {
public:
    enum class Verdict { goes_on, stalled, closed };

    NodeSolver(const TreeContext& context, Standing start, Relaxation relaxation, ProofNode& node)
        : standing(std::move(start)), lp(std::move(relaxation)), context_(context), node_(node) {}

    /// With the simplex method.
    [[nodiscard]] Verdict cut_exactly();

    /// With approximate solutions, for a large instance. Before a deadline it stops cutting, and
    /// spends the rest on the solution.
    [[nodiscard]] Verdict cut_roughly();

    /// Once it has stalled. The node may turn out to be closed instead.
    [[nodiscard]] std::optional<Split> split();

    [[nodiscard]] bool is_closed() const { return standing.bound >= target(); }

    Standing standing;
    Relaxation lp;
    Order tour; ///< a solution that was a tour below the target, if any

private:
    struct Priced {
        long double bound;
        bool lacked_edges;
    };

    [[nodiscard]] Cost target() const { return std::min(context_.target, tour_length_); }
    [[nodiscard]] long double cutoff() const;
    [[nodiscard]] bool add_cuts(double noise);
    [[nodiscard]] bool keep_if_tour(const Support& support);
    Pricing record(const Duals& duals, bool narrows);
    Priced price_and_exchange(bool narrows);

    const TreeContext& context_;
    ProofNode& node_;
    Cost tour_length_ = infinite_cost;
    std::uint64_t rounds_ = 0;
    int slow_turns_ = 0;       ///< calls of `cut_exactly` in a row that gained little
    bool is_thorough_ = false; ///< whether local cuts are worth their time
    bool may_end_early_ = true;
    long double dropped_at_ = -HUGE_VALL;   ///< the value when cuts last left
    long double narrowed_at_ = HUGE_VALL;   ///< the gap when that was last tried
    std::vector<long double> rough_bounds_; ///< the best after each round
    double rough_seconds_ = 0;              ///< of the last round
};

} // namespace kdtour::exact
