#include "io/doubts.hpp"

#include "io/costs.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace kdtour {
namespace {

/// Only the first cities are looked at.
constexpr std::size_t most_judged = 1000;

struct AxisRange {
    double low = 0;
    double high = 0;

    [[nodiscard]] double reach() const { return std::max(-low, high); }

    /// Whether the way from 0 is more than `spans` times the range's own length.
    [[nodiscard]] bool is_off_origin(double spans) const {
        return std::max(low, -high) > spans * (high - low);
    }
};

AxisRange range_of(std::span<const Point> points, double Point::*axis) {
    const auto [low, high] = std::ranges::minmax(points, {}, axis);
    return {low.*axis, high.*axis};
}

/// Drawings and made-up cities begin near their origin or lie around it. Places on a map do not,
/// unless they span the world.
bool looks_like_degrees(std::span<const Point> points) {
    const AxisRange x = range_of(points, &Point::x);
    const AxisRange y = range_of(points, &Point::y);
    const double reach = std::max(x.reach(), y.reach());
    const auto most_have = [&](double parts) {
        const auto is_finer = [&](Point at) {
            return std::abs(std::remainder(at.x * parts, 1)) > 1e-6 ||
                   std::abs(std::remainder(at.y * parts, 1)) > 1e-6;
        };
        return 2 * std::ranges::count_if(points, is_finer) > std::ssize(points);
    };
    if (std::min(x.reach(), y.reach()) > 90 || reach > 180 || reach < 10 || !most_have(10)) {
        return false;
    }
    const auto is_off_origin = [&](double spans) {
        return x.is_off_origin(spans) || y.is_off_origin(spans);
    };
    const bool spans_world = reach > 100 && std::min(x.low, y.low) < 0;
    return is_off_origin(2) || spans_world || (is_off_origin(0.75) && most_have(100));
}

/// Whether the first coordinate counts the rows, from 0 or from 1.
bool begins_with_ids(std::span<const Point> points) {
    const auto skips = [](Point a, Point b) { return b.x != a.x + 1; };
    return (points[0].x == 0 || points[0].x == 1) &&
           std::ranges::adjacent_find(points, skips) == points.end();
}

/// Whether the first two coordinates could list all pairs of some cities, one way or both. Each
/// city may also be paired with itself.
bool begins_with_pairs(std::span<const Point> points) {
    std::int64_t low = max_matrix_cities;
    std::int64_t high = 0;
    std::int64_t rows = 0;
    for (const Point point : points) {
        const std::int64_t from = as_id(point.x).value_or(-1);
        const std::int64_t to = as_id(point.y).value_or(-1);
        if (std::min(from, to) < 0 || std::max(from, to) > max_matrix_cities) {
            return false;
        }
        low = std::min({low, from, to});
        high = std::max({high, from, to});
        rows += from == to ? 0 : 1;
    }
    const std::int64_t pairs = (high - low) * (high - low + 1);
    return rows > 3 && (rows == pairs || 2 * rows == pairs);
}

void warn_of_third_column(ParsedProblem& parsed) {
    if (begins_with_ids(parsed.problem.points)) {
        parsed.warn(0,
                    "the rows are read as points in space; if the first column holds ids, give " +
                        option("columns") + " 2,3");
    } else if (begins_with_pairs(parsed.problem.points)) {
        parsed.warn(0, "the rows are read as points in space, which " + option("columns") +
                           " 1,2,3 confirms; if each is from, to and a cost, save them as CSV");
    }
}

/// Cities at one place are equally far from a third. In an adjacency matrix, many zeros lead to a
/// city that is far nearer to it. A dummy city gives each row only one such zero.
bool zeros_mean_no_edge(const Problem& problem) {
    const std::size_t size = problem.cities;
    const std::size_t rows = problem.costs.is_sparse() ? 0 : std::min(size, most_judged);
    std::size_t shortcuts = 0;
    std::vector<double> row(size);
    for (City from = 0; std::cmp_less(from, rows); ++from) {
        for (City to = 0; to < problem.cities; ++to) {
            row[to] = problem.costs(from, to);
        }
        const auto far = static_cast<City>(std::ranges::max_element(row) - row.begin());
        if (row[far] == forbidden || std::ranges::min(row) < 0) {
            return false;
        }
        for (City to = 0; to < problem.cities; ++to) {
            shortcuts += row[to] == 0 && problem.costs(to, far) < row[far] / 2 ? 1 : 0;
        }
    }
    return shortcuts > std::max(rows, rows * size / 20);
}

} // namespace

void warn_of_doubts(ParsedProblem& parsed, const ReadOptions& options,
                    std::array<std::size_t, 2> columns) {
    const Problem& problem = parsed.problem;
    const auto points =
        std::span(problem.points).first(std::min(most_judged, problem.points.size()));
    if (problem.metric == Metric::matrix) {
        if (!mirror_empty_half(parsed, options) && zeros_mean_no_edge(problem)) {
            parsed.warn(0, "many costs are 0, and are read as free connections; if 0 means that "
                           "there is no edge, put inf in its place, or null in JSON");
        }
    } else if (!problem.z.empty()) {
        if (options.columns.empty() && points.size() > 3) {
            warn_of_third_column(parsed);
        }
    } else if (!options.metric && points.size() > 2 && looks_like_degrees(points)) {
        parsed.warn(
            0, "the coordinates are read as a plane, but look like degrees; if they are, give " +
                   option("metric") + " great-circle, and the latitude first in " +
                   option("columns") +
                   fmt::format(" {0},{1} or {1},{0}; if not, ", columns[0] + 1, columns[1] + 1) +
                   option("metric") + " euclidean");
    }
}

} // namespace kdtour
