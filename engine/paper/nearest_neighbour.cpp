// nn: from city 1, go to the unvisited city of least cost, again and again.
//
// dnn: the line between the two cities farthest apart divides the others. A nearest-neighbour walk
// goes out through one half and comes back through the other, so it has no long way home.

#include "engine/paper/constructions.hpp"
#include "spatial/city_pool.hpp"

namespace kdtour {
namespace {

/// A path that always goes on to the unvisited city of least cost, or along a fixed edge.
class Walk {
public:
    Walk(const RestartContext& run, const CostTree& tree)
        : run_(run), tree_(tree), visited_(run.instance.size()) {
        order_.reserve(run.instance.size());
    }

    /// Steps to `start`, and then through all the unvisited cities of a group.
    void cover(City start, const auto& in_group) {
        if (run_.stop.requested()) {
            return;
        }
        const FixedEdges& fixed = run_.instance.fixed;
        std::vector<Cost> weights(run_.instance.size(), CityPool::absent);
        for (City city = 0; city < run_.instance.size(); ++city) {
            if (city % 4096 == 0 && run_.stop.requested()) {
                return;
            }
            // A fixed path can only be entered at an end.
            if (!visited_[city] && fixed.has_room(city) && in_group(city)) {
                weights[city] = 0;
            }
        }
        CityPool pool(tree_, run_.rank, std::move(weights));
        const auto after = [&](City city) {
            for (const City partner : fixed.partners(city)) {
                if (partner != no_city && !visited_[partner]) {
                    return partner;
                }
            }
            return pool.nearest(city).city;
        };
        for (City city = visited_[start] ? after(order_.back()) : start;
             city != no_city && !run_.stop.requested(); city = after(city)) {
            visited_[city] = true;
            order_.push_back(city);
            pool.erase(city);
        }
    }

    [[nodiscard]] Order finish() { return std::move(order_); }

private:
    const RestartContext& run_;
    const CostTree& tree_;
    std::vector<bool> visited_;
    Order order_;
};

/// The farthest pair is the same under every numbering, so later restarts draw their own line.
Edge dividing_line(const RestartContext& run, const CostTree& tree) {
    if (run.restart == 0) {
        return farthest_pair(tree, run.rank, run.stop);
    }
    const City start = first_city(run);
    return {start, farthest_from(tree, run.rank, start)};
}

bool on_the_way_out(const Space& space, Edge line, City city) {
    if (!is_plain_plane(space)) {
        return space.cost(line.a, city) <= space.cost(line.b, city);
    }
    const Point from = space.points[line.a];
    const Point to = space.points[line.b];
    const Point point = space.points[city];
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x) >= 0;
}

} // namespace

Order nearest_neighbour(const RestartContext& run) {
    const CostTree tree(run.instance.space);
    Walk walk(run, tree);
    walk.cover(first_city(run), [](City) { return true; });
    return walk.finish();
}

Order divided_nearest_neighbour(const RestartContext& run) {
    const Space& space = run.instance.space;
    const CostTree tree(space);
    if (run.stop.requested()) {
        return {};
    }
    const Edge line = dividing_line(run, tree);
    Walk walk(run, tree);
    walk.cover(line.a,
               [&](City city) { return city != line.b && on_the_way_out(space, line, city); });
    walk.cover(line.b, [](City) { return true; });
    return walk.finish();
}

} // namespace kdtour
