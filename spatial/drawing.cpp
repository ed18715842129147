// Each coordinate is how many steps nearer a city is to one landmark than to another, which lies
// opposite. Where that folds the graph, a cell consists of several pieces, which does no harm.

#include "spatial/drawing.hpp"

#include <numeric>

namespace kdtour {
namespace {

/// If more of the edges cross the middle, cells would hide too many moves. In the plane a few in a
/// hundred do, in space one in ten, and on random costs one in three.
constexpr double most_crossing = 0.15;

/// Breadth-first searches along the candidate edges, in either direction.
class Hops {
public:
    /// The city that closes an open path is next to every other, and is left out.
    Hops(const Matrix& matrix, const Candidates& nearest)
        : starts_(matrix.size() + 1), steps_(matrix.size(), no_city) {
        const auto for_each_end = [&](const auto& body) {
            for (City city = 0; city < matrix.size(); ++city) {
                for (const City other : nearest.of(city)) {
                    if (!matrix.is_extra(city) && !matrix.is_extra(other)) {
                        body(city, other);
                        body(other, city);
                    }
                }
            }
        };
        for_each_end([&](City city, City /*other*/) { ++starts_[city]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        heads_.resize(starts_.back());
        for_each_end([&](City city, City other) { heads_[--starts_[city]] = other; });
    }

    [[nodiscard]] bool was_reached(City city) const { return steps_[city] != no_city; }
    [[nodiscard]] City steps(City city) const { return steps_[city]; }

    /// The component of the `origins`, by ascending steps from the nearest of them.
    std::vector<City> spread(std::vector<City> origins, std::span<const City> component = {}) {
        for (const City city : component) {
            steps_[city] = no_city;
        }
        for (const City city : origins) {
            steps_[city] = 0;
        }
        for (std::size_t i = 0; i < origins.size(); ++i) {
            const City city = origins[i];
            for (const City other : neighbours(city)) {
                if (!was_reached(other)) {
                    steps_[other] = steps_[city] + 1;
                    origins.push_back(other);
                }
            }
        }
        return origins;
    }

    [[nodiscard]] std::span<const City> neighbours(City city) const {
        return std::span(heads_).subspan(starts_[city], starts_[city + 1] - starts_[city]);
    }

private:
    std::vector<std::size_t> starts_;
    std::vector<City> heads_;
    std::vector<City> steps_;
};

/// Whether few edges join the cities left of the median to the others.
bool is_local(const Hops& hops, const std::vector<Point>& points) {
    std::vector<Point> sorted = points;
    const auto middle = sorted.begin() + std::ssize(sorted) / 2;
    std::ranges::nth_element(sorted, middle, {}, &Point::x);
    double crossing = 0;
    double all = 0;
    for (City city = 0; city < std::ssize(points); ++city) {
        for (const City other : hops.neighbours(city)) {
            crossing += (points[city].x < middle->x) != (points[other].x < middle->x) ? 1 : 0;
            ++all;
        }
    }
    return crossing <= most_crossing * all;
}

} // namespace

std::vector<Point> drawing_of(const Matrix& matrix, const Candidates& nearest) {
    Hops hops(matrix, nearest);
    std::vector<Point> points(matrix.size());
    double left = 0; // Components lie side by side.
    for (City first = 0; first < matrix.size(); ++first) {
        if (hops.was_reached(first)) {
            continue;
        }
        const std::vector<City> component = hops.spread({first});
        // Adds to the axis the steps from the landmark, and returns the farthest city.
        const auto measure = [&](City landmark, double Point::*axis, double sign) {
            const City farthest = hops.spread({landmark}, component).back();
            for (const City city : component) {
                points[city].*axis += sign * hops.steps(city);
            }
            return farthest;
        };
        const City west = component.back();
        const City east = measure(west, &Point::x, 1);
        const double reach = hops.steps(east) + 1;
        measure(east, &Point::x, -1);
        const City south = hops.spread({west, east}, component).back();
        measure(measure(south, &Point::y, 1), &Point::y, -1);
        for (const City city : component) {
            points[city].x += left + reach;
        }
        left += 2 * reach;
    }
    return is_local(hops, points) ? points : std::vector<Point>();
}

} // namespace kdtour
