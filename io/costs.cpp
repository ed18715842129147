#include "io/costs.hpp"

#include "io/limits.hpp"
#include "io/text/text.hpp"
#include "spatial/costs_builder.hpp"

#include <cmath>
#include <fmt/format.h>

namespace kdtour {
namespace {

/// Whether every cost above the diagonal is 0 or forbidden, or every one below it.
bool half_is_empty(const Costs& costs, bool upper) {
    for (City from = 0; from < costs.size(); ++from) {
        for (const City to : costs.neighbours(from)) {
            if (upper == (from < to) && costs(from, to) != 0 && costs(from, to) != forbidden) {
                return false;
            }
        }
    }
    return true;
}

} // namespace

double as_cost(double value) {
    if (!(value > max_cost)) {
        return value;
    }
    const auto is_near = [&](double limit) { return std::abs(value / limit - 1) < 0.003; };
    return value > 1.79e308 || is_near(0x1p63) || is_near(0x1p64) ? forbidden : value;
}

const char* cost_fault(std::optional<double> cost) {
    if (cost > max_cost) {
        return cost == forbidden ? nullptr
                                 : "is beyond the limit of 1e15; write inf to forbid a connection";
    }
    return cost && *cost < -max_cost && std::isfinite(*cost) ? "is beyond the limit of 1e15"
                                                             : value_fault(cost);
}

bool is_not_available(std::string_view word) {
    const std::string name = word.size() <= 4 ? lower_case(word) : "";
    return name == "na" || name == "n/a" || name == "<na>";
}

bool is_forbidding_word(std::string_view word) {
    const std::string name = word.size() <= 4 ? lower_case(word) : "";
    return name == "null" || name == "none" || name == "∞";
}

std::optional<double> parse_cost(std::string_view word) {
    if (const std::optional<double> value = parse_real(word)) {
        return as_cost(*value);
    }
    return is_not_available(word) || is_forbidding_word(word) ? std::optional(forbidden)
                                                              : std::nullopt;
}

bool mirror_empty_half(ParsedProblem& parsed, const ReadOptions& options) {
    Costs& costs = parsed.problem.costs;
    const bool upper = !costs.is_triangle() && half_is_empty(costs, true);
    if (costs.is_triangle() || upper == half_is_empty(costs, false)) {
        return false;
    }
    if (options.mirror) {
        costs = replaced(
            costs, [&](City a, City b) { return upper == (a < b) ? costs(b, a) : costs(a, b); });
        return false;
    }
    if (costs.size() > 2) {
        parsed.warn(0, fmt::format("every cost {} the diagonal is {}, and is read so; if the "
                                   "other half holds both ways, give ",
                                   upper ? "above" : "below",
                                   (upper ? costs(0, 1) : costs(1, 0)) == 0 ? "0" : "forbidden") +
                           option("mirror"));
    }
    return true;
}

} // namespace kdtour
