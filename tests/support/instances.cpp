#include "tests/support/instances.hpp"

#include "engine/model/fixed_edges.hpp"
#include "spatial/costs_builder.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour::testing {
namespace {

/// A point in the square from 0 to 1000.
Point random_point(Random& random, Layout layout, const std::vector<Point>& earlier) {
    const Point anywhere{random.unit() * 1000, random.unit() * 1000};
    switch (layout) {
    case Layout::clustered: {
        const int cluster = random.below(5);
        return {200.0 * cluster + anywhere.x / 30, 200.0 * (cluster * 2 % 5) + anywhere.y / 30};
    }
    case Layout::lattice:
        return {50.0 * random.below(20), 50.0 * random.below(20)};
    case Layout::duplicates:
        return earlier.empty() || random.below(3) == 0 ? anywhere
                                                       : earlier[random.below(earlier.size())];
    case Layout::collinear: {
        const double along = random.below(250);
        return {4 * along, 3 * along};
    }
    case Layout::coincident:
        return {7, 7};
    default:
        return anywhere;
    }
}

Space random_matrix(Random& random, City size, int cost_range) {
    return matrix_space(size, [&](City, City) { return random.below(cost_range); });
}

} // namespace

Space matrix_space(City size, const std::function<Cost(City, City)>& cost) {
    MatrixRules rules;
    Costs costs = tabulated(size, CostShape::lower, [&](City a, City b) {
        const auto own = static_cast<double>(cost(a, b));
        rules.least = std::min(rules.least, static_cast<Cost>(own));
        rules.most = std::max(rules.most, static_cast<Cost>(own));
        return own;
    });
    return Space::from_matrix({std::move(costs), rules});
}

void change_costs(Space& space, const std::function<Cost(Cost)>& change) {
    if (!space.has_points()) {
        space = matrix_space(space.size, [&](City a, City b) { return change(space.cost(a, b)); });
    }
}

Instance random_instance(Random& random, City size, Layout layout, Metric metric) {
    if (metric == Metric::matrix) {
        return {random_matrix(random, size, layout == Layout::uniform ? 1000 : 8), {}};
    }
    std::vector<Point> points;
    while (std::ssize(points) < size) {
        points.push_back(random_point(random, layout, points));
    }
    Space space = Space::from_points(metric, std::move(points));
    space.radius = 1e5;
    for (Point& point : space.points) {
        if (space.is_3d()) {
            space.z.push_back(static_cast<int>(point.x * 7 + point.y * 13) % 500);
        }
        if (space.is_spherical()) {
            point = {point.x * 0.16 - 80, point.y * 0.35 - 175};
        }
    }
    return {std::move(space), {}};
}

Instance lattice_instance(int columns, int rows, Point step) {
    std::vector<Point> points;
    for (int column = 0; column < columns; ++column) {
        for (int row = 0; row < rows; ++row) {
            points.push_back({step.x * column, step.y * row});
        }
    }
    return {Space::from_points(Metric::euc_2d, std::move(points)), {}};
}

Order random_order(Random& random, City size) {
    Order order(size);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    return order;
}

void fix_random_edges(Random& random, Instance& instance, double share) {
    const Order order = random_order(random, instance.size());
    for (std::size_t i = 0; i < order.size() && order.size() > 2; ++i) {
        if (random.unit() < share) {
            instance.fixed_edges.push_back({order[i], order[(i + 1) % order.size()]});
        }
    }
}

Cost optimal_length(const Instance& instance) {
    const City size = instance.size();
    if (size < 2) {
        return 0;
    }
    // A rebate larger than any tour makes the optimum take every fixed edge.
    constexpr Cost rebate = Cost{1} << 48;
    const FixedEdges fixed(size, instance.fixed_edges);
    const auto cost = [&](City a, City b) {
        return instance.space.cost(a, b) - (fixed.contains(a, b) ? rebate : 0);
    };
    std::vector best(std::size_t{1} << size, std::vector(size, infinite_cost));
    best[1][0] = 0;
    Cost optimum = infinite_cost;
    for (std::size_t visited = 1; visited < best.size(); visited += 2) {
        for (City last = 0; last < size; ++last) {
            const Cost so_far = best[visited][last];
            for (City city = 1; city < size && so_far != infinite_cost; ++city) {
                if ((visited >> city & 1U) == 0) {
                    Cost& onward = best[visited | std::size_t{1} << city][city];
                    onward = std::min(onward, so_far + cost(last, city));
                }
            }
            if (visited + 1 == best.size() && so_far != infinite_cost) {
                optimum = std::min(optimum, so_far + cost(last, 0));
            }
        }
    }
    return optimum + rebate * std::ssize(instance.fixed_edges);
}

} // namespace kdtour::testing
