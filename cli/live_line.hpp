#pragma once

#include "cli/progress_lines.hpp"
#include "engine/solve.hpp"
#include "io/loaded_problem.hpp"
#include "io/system/ticker.hpp"

namespace kdtour::cli {

/// Shows a search's length, gap and time left on standard error for as long as it exists: one line
/// redrawn on a terminal, and elsewhere a plain line at growing intervals.
class LiveLine {
public:
    LiveLine(const LoadedProblem& input, std::optional<Length> best_known, Clock::time_point start,
             std::optional<double> time_limit);

    /// Only stores the cost, so the search may call it at every improvement.
    void improved(Cost cost) { cost_.store(cost, std::memory_order_relaxed); }

    /// The same for a lower bound.
    void bounded(Cost bound) { bound_.store(bound, std::memory_order_relaxed); }

private:
    [[nodiscard]] std::string text() const;

    /// Returns the seconds until the next time.
    double show();

    const LoadedProblem& input_;
    std::optional<Length> best_known_;
    Clock::time_point start_;
    std::optional<double> time_limit_;
    std::atomic<Cost> cost_ = infinite_cost;
    std::atomic<Cost> bound_ = -infinite_cost;
    ProgressLines lines_;
    double pause_;
    Ticker ticker_;
};

} // namespace kdtour::cli
