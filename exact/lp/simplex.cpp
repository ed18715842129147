// The only file that knows COIN-OR CLP.

#include "exact/lp/lp.hpp"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

#include <cmath>

namespace kdtour::exact {
namespace {

class StopHandler : public ClpEventHandler {
public:
    explicit StopHandler(const Stop& stop) : stop_(stop) {}

    int event(Event kind) override { return kind == endOfIteration && stop_.requested() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

private:
    Stop stop_;
};

/// By `Basis`.
constexpr std::array clp_status{ClpSimplex::basic, ClpSimplex::atLowerBound,
                                ClpSimplex::atUpperBound};

Basis basis_of(ClpSimplex::Status status) {
    return status == ClpSimplex::basic          ? Basis::basic
           : status == ClpSimplex::atUpperBound ? Basis::at_upper
                                                : Basis::at_lower;
}

void load(ClpSimplex& model, const LinearProgram& program) {
    const Columns matrix(program);
    std::vector<int> rows(matrix.terms.size());
    std::vector<double> values(matrix.terms.size());
    std::ranges::transform(matrix.terms, rows.begin(), &Term::edge);
    std::ranges::transform(matrix.terms, values.begin(), &Term::value);
    std::vector<double> lower;
    std::vector<double> upper;
    for (const Row* row : program.rows) {
        lower.push_back(row->right_side);
        upper.push_back(row->is_equation ? row->right_side : COIN_DBL_MAX);
    }
    const std::vector<double> ones(program.costs.size(), 1);
    model.loadProblem(static_cast<int>(ones.size()), static_cast<int>(lower.size()),
                      matrix.starts.data(), rows.data(), values.data(), nullptr, ones.data(),
                      program.costs.data(), lower.data(), upper.data());
}

void configure(ClpSimplex& model, const SimplexLimits& limits) {
    constexpr unsigned skips_checks = 128;
    constexpr unsigned is_in_tree = 1024;
    constexpr int partial_scan = 2;
    model.setLogLevel(0);
    model.scaling(0); // The coefficients are small whole numbers.
    model.setSpecialOptions(skips_checks | is_in_tree);
    model.factorization()->setDenseThreshold(0); // So it never calls LAPACK.
    ClpDualRowSteepest pricing(partial_scan);
    model.setDualRowPivotAlgorithm(pricing);
    model.setMaximumIterations(limits.pivots);
    if (limits.ends_at_cutoff) {
        model.setDualObjectiveLimit(limits.cutoff);
    }
    const StopHandler handler(limits.stop);
    model.passInEventHandler(&handler);
}

/// `point` has only the rows of `program`, but may lack its last column.
bool run_clp(const LinearProgram& program, LpPoint& point, const SimplexLimits& limits) {
    ClpSimplex model;
    configure(model, limits);
    load(model, program);
    model.createStatus();
    for (int column = 0; column < std::ssize(point.columns); ++column) {
        model.setColumnStatus(column, clp_status[static_cast<int>(point.columns[column])]);
        model.primalColumnSolution()[column] = point.columns[column] == Basis::at_upper ? 1 : 0;
    }
    for (int row = 0; row < std::ssize(point.rows); ++row) {
        model.setRowStatus(row, clp_status[static_cast<int>(point.rows[row])]);
    }
    model.dual();
    point.value = model.objectiveValue();
    for (int column = 0; column < std::ssize(point.columns); ++column) {
        point.columns[column] = basis_of(model.getColumnStatus(column));
        point.x[column] = model.primalColumnSolution()[column];
    }
    for (int row = 0; row < std::ssize(point.rows); ++row) {
        point.rows[row] =
            model.getRowStatus(row) == ClpSimplex::basic ? Basis::basic : Basis::at_lower;
        point.y[row] = model.dualRowSolution()[row];
    }
    return !model.isProvenPrimalInfeasible() ||
           (limits.ends_at_cutoff && point.value > limits.cutoff);
}

/// An infeasible program has no dual solution to show for it. One more column, which meets every
/// row by itself at a great cost, gives it one.
void solve_with_escape(LinearProgram program, LpPoint& point, const SimplexLimits& limits) {
    constexpr double markup = 100;
    std::vector<Row> rows;
    rows.reserve(program.rows.size());
    for (const Row*& row : program.rows) {
        Row& own = rows.emplace_back(*row);
        if (own.right_side != 0) {
            own.terms.push_back({static_cast<int>(program.costs.size()), own.right_side});
        }
        row = &own;
    }
    double total = 1 + std::abs(limits.cutoff);
    for (const double cost : program.costs) {
        total -= std::min(cost, 0.0);
    }
    program.costs.push_back(markup * total);
    run_clp(program, point, limits);
}

} // namespace

// Fixed edges leave many rows empty, and each row slows every pivot.
void solve_by_simplex(const LinearProgram& program, LpPoint& point, const SimplexLimits& limits) {
    const auto is_idle = [](const Row* row) {
        return row->terms.empty() &&
               (row->is_equation ? row->right_side == 0 : row->right_side <= 0);
    };
    LinearProgram smaller{program.costs, {}};
    std::vector<Basis> basis;
    for (std::size_t row = 0; row < program.rows.size(); ++row) {
        if (!is_idle(program.rows[row])) {
            smaller.rows.push_back(program.rows[row]);
            basis.push_back(point.rows[row]);
        }
    }
    point.rows = std::move(basis);
    point.value = 0;
    if (program.costs.empty() ? !smaller.rows.empty() : !run_clp(smaller, point, limits)) {
        solve_with_escape(smaller, point, limits);
    }
    point.rows.resize(program.rows.size());
    for (std::size_t row = program.rows.size(), solved = smaller.rows.size(); row-- > 0;) {
        const bool was_left_out = is_idle(program.rows[row]);
        solved -= was_left_out ? 0 : 1;
        point.rows[row] = was_left_out ? Basis::basic : point.rows[solved];
        point.y[row] = was_left_out ? 0 : point.y[solved];
    }
}

} // namespace kdtour::exact
