#include "io/costs.hpp"

#include "engine/model/cost_summary.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <cmath>
#include <fmt/format.h>

namespace kdtour {
namespace {

/// Whether `test` holds for every cost above the diagonal, or for every one below it.
bool half_is(const Problem& problem, bool upper, const auto& test) {
    const std::size_t size = problem.cities;
    for (std::size_t a = 0; a < size; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (!test(problem.costs[upper ? b * size + a : a * size + b])) {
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

std::string oversized_asymmetric_cause(std::int64_t cities) {
    return fmt::format("{} cities are more than the limit of {} for asymmetric costs", cities,
                       max_asymmetric_cities);
}

bool shows_oversized_asymmetry(std::span<const double> rows, std::size_t size,
                               const ReadOptions& options) {
    if (size <= max_asymmetric_cities || options.mirror || rows.size() < size) {
        return false;
    }
    const std::size_t last = rows.size() / size - 1;
    for (std::size_t other = 0; other < last; ++other) {
        const double back = rows[other * size + last];
        if (const double out = rows[last * size + other];
            std::islessgreater(out, back) && !equal_but_for_rounding(out, back)) {
            return true;
        }
    }
    return false;
}

bool mirror_empty_half(ParsedProblem& parsed, const ReadOptions& options) {
    Problem& problem = parsed.problem;
    if (problem.cities < 2) {
        return false;
    }
    const auto is_empty = [](double cost) { return cost == 0 || cost == forbidden; };
    const bool upper = half_is(problem, true, is_empty);
    const bool is_triangle = upper != half_is(problem, false, is_empty);
    const std::size_t size = problem.cities;
    if (!is_triangle || !options.mirror) {
        if (is_triangle && size > 2) {
            parsed.warn(0, fmt::format("every cost {} the diagonal is {}, and is read so; if the "
                                       "other half holds both ways, give ",
                                       upper ? "above" : "below",
                                       problem.costs[upper ? 1 : size] == 0 ? "0" : "forbidden") +
                               option("mirror"));
        }
        return is_triangle;
    }
    for (std::size_t a = 0; a < size; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            double& below = problem.costs[a * size + b];
            double& above = problem.costs[b * size + a];
            below = above = upper ? below : above;
        }
    }
    return false;
}

} // namespace kdtour
