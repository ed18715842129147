#include "io/read/costs.hpp"

#include "io/error.hpp"
#include "io/limits.hpp"
#include "spatial/metric.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <functional>

namespace kdtour {
namespace {

/// The most that a scaled real cost may be. It keeps twelve digits of the longest edge, and stays
/// clear of the rounding errors in computing it.
constexpr double finest_cost = 0x1p40;
constexpr double finest_arc = 0x1p36;

/// The most that a tour of scaled real costs may be, which leaves room for the bound's penalties.
constexpr double finest_tour = 0x1p54;

/// The power of two that brings `span` closest below `room`.
double scale_for(double span, double room) {
    constexpr int largest_power = 400; // scaled coordinates must still have finite squares
    return span > 0
               ? std::ldexp(1, std::min(std::ilogb(room) - std::ilogb(span) - 1, largest_power))
               : 1;
}

void check_fits(const Input& input, double longest_edge, double edges) {
    if (longest_edge * edges > static_cast<double>(max_tour_cost)) {
        throw InputError(input.file, 0,
                         fmt::format("costs of up to {:.3g} on {} cities could make a tour longer "
                                     "than the limit of 2^60; use larger units",
                                     longest_edge, input.cities));
    }
}

Metric metric_for(Distance distance, bool is_3d) {
    switch (distance) {
    case Distance::euclidean:
        return is_3d ? Metric::euc_3d : Metric::euc_2d;
    case Distance::manhattan:
        return is_3d ? Metric::man_3d : Metric::man_2d;
    case Distance::maximum:
        return is_3d ? Metric::max_3d : Metric::max_2d;
    default:
        return Metric::sphere;
    }
}

/// The sides of the bounding box, added up.
double extent(const Space& space) {
    const auto side = [](const auto& values, auto coordinate) {
        const auto [low, high] = std::ranges::minmax(values, {}, coordinate);
        return std::invoke(coordinate, high) - std::invoke(coordinate, low);
    };
    return side(space.points, &Point::x) + side(space.points, &Point::y) +
           (space.z.empty() ? 0 : side(space.z, std::identity{}));
}

void scale_points(Input& input) {
    Space& space = input.instance.space;
    const double room = finest_tour / space.size;
    if (space.metric == Metric::sphere) {
        input.scale = scale_for(4 * earth_radius, std::min(finest_arc, room));
        space.radius = earth_radius * input.scale;
        return;
    }
    input.scale = scale_for(extent(space), std::min(finest_cost, room));
    for (Point& point : space.points) {
        point = {point.x * input.scale, point.y * input.scale};
    }
    for (double& z : space.z) {
        z *= input.scale;
    }
}

void check_on_globe(const Draft& draft) {
    const Input& input = draft.input;
    if (!draft.z.empty()) {
        throw InputError(input.file, 0, "great-circle distances take two coordinates, not three");
    }
    for (City city = 0; city < input.cities; ++city) {
        const auto [latitude, longitude] = draft.points[city];
        if (std::abs(latitude) > 90 || std::abs(longitude) > 360) {
            throw InputError(input.file, 0,
                             fmt::format("city {} is not on the globe: latitude {}, longitude {}",
                                         input.ids[city], latitude, longitude));
        }
    }
}

/// Whether another city lies so near, yet not in the same place, that the distance rounds to 0.
bool has_lost_neighbour(const Space& space, City city) {
    const Point at = space.points[city];
    if (space.z.empty() && at.x == std::trunc(at.x) && at.y == std::trunc(at.y)) {
        return false; // Most files are whole numbers throughout, and need no search.
    }
    for (City other = 0; other < space.size; ++other) {
        const double dz = space.z.empty() ? 0 : space.z[city] - space.z[other];
        const double squared = squared_distance(at, space.points[other]) + dz * dz;
        if (squared > 0 && squared < 0.25) {
            return true;
        }
    }
    return false;
}

/// Warns if rounding wipes out the nearest distance of most cities, judging by a few.
void warn_of_rounding(Input& input) {
    const Space& space = input.instance.space;
    const std::int64_t samples = space.is_spherical() ? 0 : std::min(input.cities, 15);
    std::int64_t lost = 0;
    for (std::int64_t i = 0; i < samples && 2 * (i - lost) < samples; ++i) {
        lost += has_lost_neighbour(space, static_cast<City>(i * input.cities / samples)) ? 1 : 0;
    }
    if (2 * lost <= samples) {
        return;
    }
    Distance unrounded = Distance::euclidean;
    for (const Distance other : {Distance::manhattan, Distance::maximum}) {
        unrounded = metric_for(other, space.is_3d()) == space.metric ? other : unrounded;
    }
    input.warnings.push_back(located(
        input.file, 0,
        fmt::format("TSPLIB rounds distances to whole numbers, which wipes out most of those "
                    "between near cities here; --metric {} measures them unrounded",
                    name_of(distance_names, unrounded))));
}

struct MatrixSummary {
    double largest = 0; ///< in absolute value
    bool whole = true;
    bool symmetric = true;
};

MatrixSummary summarise(const std::vector<double>& costs, std::size_t size) {
    MatrixSummary summary;
    for (std::size_t a = 0; a < size; ++a) {
        for (std::size_t b = 0; b < size; ++b) {
            const double cost = costs[a * size + b];
            summary.largest = std::max(summary.largest, std::abs(cost));
            summary.whole = summary.whole && cost == std::trunc(cost);
            summary.symmetric = summary.symmetric && (b >= a || cost == costs[b * size + a]);
        }
    }
    return summary;
}

} // namespace

void price_points(Draft& draft) {
    Input& input = draft.input;
    input.real_valued = draft.distance.has_value();
    if (draft.distance == Distance::great_circle) {
        check_on_globe(draft);
    }
    if (input.reduction.open) {
        draft.points.push_back(draft.points.front());
        if (!draft.z.empty()) {
            draft.z.push_back(draft.z.front());
        }
    }
    const Metric metric =
        draft.distance ? metric_for(*draft.distance, !draft.z.empty()) : draft.metric;
    Space& space = input.instance.space;
    space = Space::from_points(metric, std::move(draft.points), std::move(draft.z));
    space.wildcard = input.reduction.open ? input.cities : no_city;
    if (input.real_valued) {
        scale_points(input);
    } else {
        warn_of_rounding(input);
        check_fits(input, space.cost_ceiling(), space.size);
    }
}

void price_matrix(Draft& draft) {
    Input& input = draft.input;
    const std::size_t cities = input.cities;
    const MatrixSummary summary = summarise(draft.costs, cities);
    const bool split = !summary.symmetric || (draft.directed && !input.fixed_edges.empty());
    if (split && input.cities > max_asymmetric_cities) {
        throw InputError(input.file, 0,
                         fmt::format("{} cities are more than the limit of {} for asymmetric costs",
                                     cities, max_asymmetric_cities));
    }
    const std::size_t stops = cities + (input.reduction.open ? 1 : 0);
    const std::size_t size = split ? 2 * stops : stops;

    // Two entrances, or two exits, are joined at a cost that puts any tour with such an edge
    // behind every tour without.
    const auto barrier_factor = static_cast<double>(split ? stops + 1 : 1);
    const double growth = barrier_factor * static_cast<double>(size);
    input.reduction.asymmetric = split;
    input.real_valued = !summary.whole;
    if (input.real_valued) {
        input.scale = scale_for(summary.largest, std::min(finest_cost, 8 * finest_tour / growth));
    }
    check_fits(input, summary.largest * input.scale, growth);
    const Cost barrier =
        (std::llround(summary.largest * input.scale) + 1) * static_cast<Cost>(barrier_factor);

    std::vector<Cost> matrix(size * size, split ? barrier : 0);
    for (std::size_t from = 0; from < stops; ++from) {
        for (std::size_t to = 0; to < stops; ++to) {
            const Cost cost = from < cities && to < cities
                                  ? std::llround(draft.costs[from * cities + to] * input.scale)
                                  : 0;
            if (split) {
                matrix[(stops + from) * size + to] = matrix[to * size + stops + from] = cost;
            } else {
                matrix[from * size + to] = cost;
            }
        }
    }
    for (std::size_t city = 0; city < size; ++city) {
        matrix[city * size + city] = 0;
    }
    input.instance.space = Space::from_matrix(static_cast<City>(size), std::move(matrix));
    if (input.real_valued) {
        input.real_costs = std::move(draft.costs);
    }
}

} // namespace kdtour
