#include "engine/model/obstacles.hpp"

#include "engine/model/cost_summary.hpp"
#include "engine/model/forced_edges.hpp"

namespace kdtour {
namespace {

bool are_linked(const Costs& costs, City a, City b) {
    return a != b && (costs(a, b) != forbidden || costs(b, a) != forbidden);
}

/// The cities that are linked to just one other, in either direction.
Order dead_ends(const Costs& costs) {
    Order ends;
    for (City city = 0; city < costs.size(); ++city) {
        int links = 0;
        if (std::ranges::none_of(costs.neighbours(city), [&](City other) {
                return are_linked(costs, city, other) && ++links > 1;
            })) {
            ends.push_back(city);
        }
    }
    return ends;
}

/// For each city of a connected graph, into how many parts the others fall without it. A branch of
/// a depth-first search is such a part if no edge leads from it to above the city (Hopcroft and
/// Tarjan, 1973).
std::vector<City> parts_without(const Costs& costs) {
    struct Visit {
        City city;
        City highest; ///< the least depth that its branch has an edge to
        std::span<const City> untried;
    };
    std::vector<City> parts(costs.size(), 1);
    std::vector<City> depth(costs.size(), no_city);
    parts[0] = depth[0] = 0;
    for (std::vector<Visit> path{{0, 0, costs.neighbours(0)}}; !path.empty();) {
        Visit& top = path.back();
        if (top.untried.empty()) {
            const City highest = top.highest;
            path.pop_back();
            if (!path.empty()) {
                parts[path.back().city] += highest >= depth[path.back().city] ? 1 : 0;
                path.back().highest = std::min(path.back().highest, highest);
            }
            continue;
        }
        const City other = top.untried.front();
        top.untried = top.untried.subspan(1);
        if (depth[other] >= top.highest || !are_linked(costs, top.city, other)) {
            continue;
        }
        if (depth[other] != no_city) {
            top.highest = depth[other];
        } else {
            depth[other] = static_cast<City>(path.size());
            path.push_back({other, depth[other], costs.neighbours(other)});
        }
    }
    return parts;
}

} // namespace

void check_obstacles(const Reduction& reduction, const CityId& id_of) {
    const Matrix& matrix = reduction.instance.space.matrix;
    const Costs& costs = matrix.given();
    const bool is_open = reduction.ends.open;
    const auto named = [&](City city) { return "city " + std::to_string(id_of(city)); };
    const auto refuse = [](const std::string& reason) {
        throw NoRouteFound("no tour avoids the forbidden connections: " + reason);
    };
    if (const Bottleneck gap = bottleneck_of(costs, reduction.asymmetric && !is_open);
        gap.cost == forbidden) {
        refuse("nothing leads from " + named(gap.from) + " to " + named(gap.to));
    }
    for (const auto [a, b] : reduction.fixed_edges) {
        if (costs(a, b) == forbidden) {
            throw NoRouteFound("the connection from " + named(a) + " to " + named(b) +
                               " is both fixed and forbidden");
        }
    }
    if (reduction.cities < 3) {
        return;
    }
    if (const Order ends = dead_ends(costs); ends.size() > (is_open ? 2 : 0)) {
        refuse(is_open ? named(ends[0]) + ", " + named(ends[1]) + " and " + named(ends[2]) +
                             " each have only one neighbour, and a path has only two ends"
                       : named(ends[0]) + " has only one neighbour");
    }
    const std::vector<City> parts = parts_without(costs);
    if (const auto most = std::ranges::max_element(parts); *most > (is_open ? 2 : 1)) {
        refuse(named(static_cast<City>(most - parts.begin())) + " is the only link between " +
               std::to_string(*most) + " parts of the network");
    }
    if (const City stranded = ForcedEdges(matrix, reduction.instance.fixed_edges).stranded();
        stranded != no_city) {
        const City city = stranded % reduction.instance.unsplit_size();
        refuse("once each city without a choice has taken its connections, " +
               (city < reduction.cities ? named(city) + " has too few left"
                                        : "none is left to end the path"));
    }
}

} // namespace kdtour
