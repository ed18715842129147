// The installed interface, on top of `solve`.

#include "engine/solve.hpp"
#include "kdtour/kdtour.hpp"
#include "spatial/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

constexpr double largest_coordinate = 1e150;
constexpr std::size_t most_points = 1'000'000'000;

/// The longer side of the points' box becomes about 2 to this power, in the engine's whole units.
constexpr int resolution_bits = 29;

void check_arguments(std::span<const TourPoint> points, const TourOptions& options) {
    if (points.size() > most_points) {
        throw std::invalid_argument("there are more than a billion points");
    }
    if (!(options.time_limit.value_or(0) >= 0) || options.threads < 0) {
        throw std::invalid_argument("the time limit and the thread count must be 0 or more");
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!(std::abs(points[i].x) <= largest_coordinate &&
              std::abs(points[i].y) <= largest_coordinate)) {
            throw std::invalid_argument("point " + std::to_string(i) +
                                        " has a coordinate that is not finite, or beyond 1e150");
        }
    }
}

/// The points moved to the origin and multiplied by 2 to the power `exponent`.
struct ScaledPoints {
    explicit ScaledPoints(std::span<const TourPoint> given) {
        const auto [left, right] = std::ranges::minmax(given, {}, &TourPoint::x);
        const auto [bottom, top] = std::ranges::minmax(given, {}, &TourPoint::y);
        const double extent = std::max(right.x - left.x, top.y - bottom.y);
        exponent = extent > 0 ? resolution_bits - 1 - std::ilogb(extent) : 0;
        points.reserve(given.size());
        for (const TourPoint point : given) {
            points.push_back(
                {std::ldexp(point.x - left.x, exponent), std::ldexp(point.y - bottom.y, exponent)});
        }
    }

    std::vector<Point> points;
    int exponent = 0;
};

double unrounded_length(std::span<const TourPoint> points, std::span<const City> order) {
    double length = 0;
    TourPoint last = points[order.back()];
    for (const City city : order) {
        length += std::hypot(points[city].x - last.x, points[city].y - last.y);
        last = points[city];
    }
    return length;
}

} // namespace

TourResult find_tour(std::span<const TourPoint> points, const TourOptions& options) {
    Control control;
    check_arguments(points, options);
    if (points.empty()) {
        return {};
    }
    ScaledPoints scaled(points);
    const Instance instance{Space::from_points(Metric::euc_2d, std::move(scaled.points)), {}};

    Options search;
    search.time_limit = options.time_limit;
    search.seed = options.seed;
    control.cancelled = options.cancel;
    if (options.on_progress) {
        control.on_improvement = [&](const Progress& progress) {
            options.on_progress(progress.seconds,
                                std::ldexp(static_cast<double>(progress.length), -scaled.exponent));
        };
    }
    Result result;
    const auto run = [&] { result = solve(instance, search, control); };
    if (options.threads > 0 && options.threads < thread_count()) {
        with_threads(options.threads, run);
    } else {
        run();
    }
    const double length = unrounded_length(points, result.tour);
    return {std::move(result.tour), length, result.cancelled};
}

} // namespace kdtour
