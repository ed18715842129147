#include "io/read/table/point_doubts.hpp"

#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace kdtour {
namespace {

/// Only the first cities are looked at.
constexpr std::size_t most_judged = 1000;

bool is_whole(double value) {
    return value == std::trunc(value);
}

/// Among such cities, a first one at (0, 1) or (1, 2) is no surprise.
bool is_small_grid(std::span<const Point> points) {
    return std::ranges::all_of(points, [](Point at) {
        return is_whole(at.x) && is_whole(at.y) && std::max(std::abs(at.x), std::abs(at.y)) <= 10;
    });
}

/// What a first row of whole numbers may be instead of a city, or null.
const char* other_meaning(const SampleRow& row, City cities, std::span<const Point> points) {
    std::vector<std::int64_t> values;
    for (const std::string& cell : row.cells) {
        values.push_back(parse_integer(cell).value_or(-1));
    }
    if (values.size() < 2 || std::ranges::min(values) < 0) {
        return nullptr;
    }
    const bool counts_rows =
        values[0] == cities - 1 || (values[1] == cities - 1 && (values[0] == 2 || values[0] == 3));
    if (counts_rows && cities > 3) {
        return "counts the rows";
    }
    const auto skips = [](std::int64_t a, std::int64_t b) { return b - a != 1; };
    const bool numbers_columns =
        values[0] <= 1 && std::ranges::adjacent_find(values, skips) == values.end();
    return numbers_columns && cities > 2 && !is_small_grid(points) ? "numbers the columns"
                                                                   : nullptr;
}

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

} // namespace

void warn_of_doubts(ParsedProblem& parsed, const TableSample& sample, const PointLayout& layout,
                    const ReadOptions& options) {
    const Problem& problem = parsed.problem;
    const auto points =
        std::span(problem.points).first(std::min(most_judged, problem.points.size()));
    const auto first = std::ranges::find(sample.rows, layout.first_line, &SampleRow::line);
    if (layout.header.empty() && !options.header && !layout.stated_count) {
        if (const char* meaning = other_meaning(*first, problem.cities, points)) {
            parsed.warn(layout.first_line,
                        fmt::format("this row is read as a city; if it {}, give ", meaning) +
                            option("header"));
        }
    }
    if (layout.is_guessed && !options.metric && problem.z.empty() && points.size() > 2 &&
        looks_like_degrees(points)) {
        parsed.warn(
            0, "the coordinates are read as a plane, but look like degrees; if they are, give " +
                   option("metric") + " great-circle, and the latitude first in " +
                   option("columns") +
                   fmt::format(" {0},{1} or {1},{0}; if not, ", layout.coordinates[0] + 1,
                               layout.coordinates[1] + 1) +
                   option("metric") + " euclidean");
    }
}

} // namespace kdtour
