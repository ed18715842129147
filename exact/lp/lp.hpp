#pragma once

#include "base/buffer.hpp"
#include "base/stop.hpp"
#include "exact/model/cut.hpp"

// All that kdtour asks of an LP solver. A solver keeps nothing between calls, so any number of
// them can run side by side, and a point can go to another thread or wait in the tree.

namespace kdtour::exact {

struct Row {
    std::vector<Term> terms;
    int right_side = 0;
    bool is_equation = false; ///< otherwise the sum may be greater
};

/// Minimise the cost of x, whose every entry lies from 0 to 1.
struct LinearProgram {
    std::vector<double> costs;
    std::vector<const Row*> rows;
};

enum class Basis : std::uint8_t { basic, at_lower, at_upper };

/// Where a solver starts and ends. Each list has an entry for every column, or for every row.
struct LpPoint {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<Basis> columns;
    std::vector<Basis> rows;
    double value = 0; ///< that `y` gives as a bound
};

/// The matrix by columns. A term's `edge` is its row.
struct Columns {
    explicit Columns(const LinearProgram& program);

    std::vector<int> starts;
    Buffer<Term> terms;
};

struct SimplexLimits {
    double cutoff = 0; ///< a value that is high enough; an infeasible program gets a higher one
    bool ends_at_cutoff = true;
    int pivots = std::numeric_limits<int>::max();
    Stop stop = {};
};

/// The dual simplex method, from the point's basis.
void solve_by_simplex(const LinearProgram& program, LpPoint& point, const SimplexLimits& limits);

/// A first-order method, from the point's `x` and `y`. It only comes near the optimum, but in time
/// that follows the size of the matrix, and on all threads. `scales` are the sizes of the costs
/// around each column.
void solve_by_gradients(const LinearProgram& program, LpPoint& point, std::span<const float> scales,
                        int epochs, int iterations, const Stop& stop);

} // namespace kdtour::exact
