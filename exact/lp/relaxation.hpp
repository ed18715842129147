#pragma once

#include "exact/cuts/separation.hpp"
#include "exact/lp/cost_scale.hpp"
#include "exact/lp/cut_rows.hpp"
#include "exact/proof/pricing.hpp"

namespace kdtour::exact {

/// The LP of one node of the tree: an equation for each city and some cuts, over some of the edges,
/// with its last solution. Lengths and values are in the instance's costs.
class Relaxation {
public:
    /// `columns` are sorted, and none is fixed. It starts from the cuts of `duals`, if any.
    Relaxation(const CostScale& scale, std::vector<Edge> columns, std::vector<Edge> fixed,
               const Duals* duals = nullptr);

    /// By the simplex method. With `may_end_early`, only until the value is above `cutoff`.
    void solve(long double cutoff, bool may_end_early, const Stop& stop);

    /// By a first-order method. It leaves the value as it was.
    void approximate(int epochs, int iterations, const Stop& stop);

    /// The value after some pivots with one more cut.
    [[nodiscard]] long double probe(const Cut& cut, int pivots, long double cutoff,
                                    const Stop& stop) const;

    // These need a solution.
    [[nodiscard]] long double value() const { return offset_ + point_.value * scale_->unit(); }
    [[nodiscard]] Support support(double noise) const;
    [[nodiscard]] Duals duals() const;

    /// Solves once more for the errors of its own `duals`, and takes them off. A double is too
    /// short to tell every unit of a large cost.
    [[nodiscard]] Duals refined(const Duals& duals, const Stop& stop) const;

    /// Adds the best of those that the solution violates, and says how many.
    std::size_t add_violated(Cuts cuts, double least_violation);

    /// For a side of a branching, which never leaves.
    void add_side(const CutRef& side);

    /// Removes the cuts that have long had no dual value. Call it once for each solution.
    void drop_idle_cuts();

    /// Keeps to the domain, takes in its most negative edges, and lets costly ones go. `pricing` is
    /// of its own dual values. Says whether it had lacked a negative edge.
    bool exchange_edges(const Pricing& pricing, const Domain& domain, int shift);

    /// Frees all that it can make again, for a wait in the tree.
    void release_rows();

    [[nodiscard]] std::size_t bytes() const;

private:
    struct ActiveCut {
        CutRef cut;
        std::shared_ptr<const CutRow> row = {};
        int idle = 0;
    };

    [[nodiscard]] City cities() const { return scale_->space().size; }
    [[nodiscard]] double in_lp_units(long double length) const;
    [[nodiscard]] LinearProgram program() const;
    [[nodiscard]] Duals whole_duals(std::span<const double> y, double unit,
                                    const Duals& base) const;
    [[nodiscard]] std::vector<std::size_t> entering_edges(const Pricing& pricing,
                                                          const Domain& domain, int shift) const;
    void age_columns();
    void append(ActiveCut cut);
    void build_rows();
    void shift_city_duals(int sign);

    const CostScale* scale_;
    std::vector<Edge> columns_;
    std::vector<int> ages_; ///< by column: the pricings in a row at which it was costly
    std::vector<Edge> fixed_;
    std::vector<ActiveCut> cuts_;

    /// Its rows are the cities', then the cuts'. While they are released, `y` is for the cuts as
    /// they are, with nothing subtracted.
    LpPoint point_;

    struct Built {
        LpGraph edges;
        std::vector<Row> degree_rows;
        std::vector<double> costs;
    };
    std::shared_ptr<const Built> built_;
    long double offset_ = 0; ///< what the LP's value lacks of a length
};

} // namespace kdtour::exact
