#include "engine/model/integer_costs.hpp"
#include "spatial/extent.hpp"
#include "spatial/metric.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace kdtour {
namespace {

/// Less than `usual_cost_limit`, to stay clear of the rounding errors in computing an arc.
constexpr double arc_limit = 0x1p36;

/// The most that a tour of scaled points is as a rule.
constexpr double usual_tour_limit = 0x1p54;

/// Cities that are nearer each other than this share of the extent have distant company.
constexpr double crowded_share = 0x1p-20;

constexpr std::size_t points_in_block = 1U << 14U;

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
    const Extent box = Extent::of(space.points.size(), [&](std::size_t i) {
        return std::array{space.points[i].x, space.points[i].y, space.z.empty() ? 0 : space.z[i]};
    });
    return box.side(0) + box.side(1) + box.side(2);
}

/// The lower quartile of the distances among a sample of the cities, or 0 if they coincide. Neither
/// a few distant cities nor a few twins move it. On a sphere it is in radians.
double usual_distance(const Space& space, City cities) {
    const std::int64_t samples = std::min(cities, 23);
    std::vector<std::array<double, 3>> places;
    std::vector<double> distances;
    for (std::int64_t i = 0; i < samples; ++i) {
        const auto at = space.place(static_cast<City>(i * cities / samples));
        for (const auto& other : places) {
            const double apart = std::abs(at[0] - other[0]) + std::abs(at[1] - other[1]) +
                                 std::abs(at[2] - other[2]);
            if (apart > 0) {
                distances.push_back(apart);
            }
        }
        places.push_back(at);
    }
    if (distances.empty()) {
        return 0;
    }
    const auto quartile = distances.begin() + std::ssize(distances) / 4;
    std::ranges::nth_element(distances, quartile);
    return *quartile;
}

/// About the distance between neighbours, or 0 where rounding it cannot matter.
double spacing_of(const Reduction& reduction, double usual) {
    return reduction.cities < 4 ? 0 : usual / std::sqrt(reduction.cities);
}

void scale_sphere(Reduction& reduction) {
    Space& space = reduction.instance.space;
    reduction.scale =
        scale_for(4 * earth_radius, std::min(arc_limit, usual_tour_limit / space.size));
    space.radius = earth_radius * reduction.scale;
    const double spacing =
        spacing_of(reduction, earth_radius * usual_distance(space, reduction.cities));
    // Positions on the Earth are seldom known to a thousandth of the way to the next one.
    if (spacing > 0 && spacing * reduction.scale < fewest_units / 16) {
        warn_of_precision(reduction, spacing, "project so small an area onto a plane");
    }
}

void scale_points(Reduction& reduction) {
    Space& space = reduction.instance.space;
    const auto [x, y, first_z] = space.place(0);
    const double magnitude = std::abs(x) + std::abs(y) + std::abs(first_z);
    const double span = extent(space);
    const double usual = usual_distance(space, reduction.cities);
    const double spacing = spacing_of(reduction, usual);
    const auto is_coarse = [&] { return spacing > 0 && spacing * reduction.scale < fewest_units; };

    reduction.scale =
        scale_for(span, std::min(usual_cost_limit, usual_tour_limit / space.size), magnitude);
    if (is_coarse() || (spacing > 0 && usual < span * crowded_share)) {
        reduction.scale =
            scale_for(span, std::min(widest_cost_limit, widest_tour_limit / space.size), magnitude);
        reduction.rescaled = true;
    }
    if (is_coarse()) {
        warn_of_precision(reduction, spacing, "look for a city that lies far from the rest");
    }
    const double scale = reduction.scale;
    for_each_index(space.points.size(), [&](std::size_t i) {
        space.points[i] = {space.points[i].x * scale, space.points[i].y * scale};
    });
    for_each_index(space.z.size(), [&](std::size_t i) { space.z[i] *= scale; });
}

/// Whether another city lies so near, yet not in the same place, that the distance rounds to 0.
bool has_lost_neighbour(const Space& space, City city) {
    const Point at = space.points[city];
    if (space.z.empty() && at.x == std::trunc(at.x) && at.y == std::trunc(at.y)) {
        return false; // Most files are whole numbers throughout, and need no search.
    }
    std::atomic<bool> found = false;
    parallel_blocks(space.points.size(), points_in_block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t other = begin; other < end; ++other) {
            const double dz = space.z.empty() ? 0 : space.z[city] - space.z[other];
            const double squared = squared_distance(at, space.points[other]) + dz * dz;
            if (squared > 0 && squared < 0.25) {
                found = true;
                return;
            }
        }
    });
    return found;
}

/// Warns if rounding wipes out the nearest distance of most cities, judging by a few.
void warn_of_rounding(Reduction& reduction) {
    const Space& space = reduction.instance.space;
    const std::int64_t samples = space.is_spherical() ? 0 : std::min(reduction.cities, 15);
    std::int64_t lost = 0;
    for (std::int64_t i = 0; i < samples && 2 * (i - lost) < samples; ++i) {
        lost +=
            has_lost_neighbour(space, static_cast<City>(i * reduction.cities / samples)) ? 1 : 0;
    }
    if (2 * lost <= samples) {
        return;
    }
    Distance unrounded = Distance::euclidean;
    for (const Distance other : {Distance::manhattan, Distance::maximum}) {
        unrounded = metric_for(other, space.is_3d()) == space.metric ? other : unrounded;
    }
    reduction.warnings.push_back(
        "TSPLIB rounds distances to whole numbers, which wipes out most of those between near "
        "cities here; " +
        option("metric") + " " + std::string(name_of(distance_names, unrounded)) +
        " measures them unrounded");
}

} // namespace

void reduce_points(Problem& problem, Reduction& reduction) {
    reduction.real_valued = problem.distance.has_value();
    if (reduction.ends.open) {
        problem.points.push_back(problem.points.front());
        if (!problem.z.empty()) {
            problem.z.push_back(problem.z.front());
        }
    }
    const Metric metric =
        problem.distance ? metric_for(*problem.distance, !problem.z.empty()) : problem.metric;
    Space& space = reduction.instance.space;
    space = Space::from_points(metric, std::move(problem.points), std::move(problem.z));
    space.wildcard = reduction.ends.open ? reduction.cities : no_city;
    if (metric == Metric::sphere) {
        scale_sphere(reduction);
    } else if (reduction.real_valued) {
        scale_points(reduction);
    } else {
        warn_of_rounding(reduction);
        check_fits(reduction, space.is_spherical() ? space.cost_ceiling() : extent(space) + 1,
                   space.size);
    }
}

} // namespace kdtour
