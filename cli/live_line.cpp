#include "cli/live_line.hpp"

#include "cli/console.hpp"
#include "engine/model/route.hpp"

#include <fmt/format.h>

namespace kdtour::cli {
namespace {

constexpr double redraw_seconds = 0.1;
constexpr double first_log_seconds = 10;
constexpr double longest_log_seconds = 600;

} // namespace

LiveLine::LiveLine(const LoadedProblem& input, std::optional<Length> best_known,
                   Clock::time_point start, std::optional<double> time_limit)
    : input_(input), best_known_(best_known), start_(start), time_limit_(time_limit),
      lines_(can_redraw()), pause_(lines_.redraws() ? redraw_seconds : first_log_seconds),
      ticker_(pause_, [this] { return show(); }) {}

std::string LiveLine::text() const {
    const double seconds = seconds_since(start_);
    std::string line = duration_text(seconds);
    const Cost cost = cost_.load(std::memory_order_relaxed);
    const Cost bound = bound_.load(std::memory_order_relaxed);
    if (cost != infinite_cost) {
        const Length length = length_of(input_.reduction, cost);
        line += "  length " + length_text(length);
        if (best_known_ && *best_known_ != 0) {
            line += fmt::format("  gap {:.3f} %", percent_above(length, *best_known_));
        }
    } else if (bound == -infinite_cost) {
        line += "  building the first tour";
    }
    if (bound != -infinite_cost) {
        const Length below = lower_bound_of(input_.reduction, bound);
        line += "  bound " + length_text(below);
        if (cost != infinite_cost && below > 0) {
            line += fmt::format(" (within {:.4f} %)",
                                percent_above(length_of(input_.reduction, cost), below));
        }
    }
    if (time_limit_) {
        line += "  " + duration_text(std::max(0.0, *time_limit_ - seconds)) + " left";
    }
    return line;
}

double LiveLine::show() {
    lines_.draw(std::array{text()});
    pause_ = lines_.redraws() ? pause_ : std::min(1.5 * pause_, longest_log_seconds);
    return pause_;
}

} // namespace kdtour::cli
