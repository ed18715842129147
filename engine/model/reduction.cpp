#include "engine/model/reduction.hpp"

#include "engine/model/integer_costs.hpp"
#include "engine/model/length.hpp"
#include "engine/model/obstacles.hpp"
#include "engine/model/open_path.hpp"
#include "engine/model/split_cities.hpp"

#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

void check_on_globe(const Problem& problem, const CityId& id_of) {
    require(problem.z.empty(), "great-circle distances take two coordinates, not three");
    for (City city = 0; city < problem.cities; ++city) {
        const auto [latitude, longitude] = problem.points[city];
        if (std::abs(latitude) > 90 || std::abs(longitude) > 360) {
            throw std::invalid_argument("city " + std::to_string(id_of(city)) +
                                        " is not on the globe: latitude " + length_text(latitude) +
                                        ", longitude " + length_text(longitude));
        }
    }
}

/// The problem's fixed edges and those of the reduction.
std::vector<Edge> all_fixed_edges(const Reduction& reduction) {
    const Ends& ends = reduction.ends;
    std::vector<Edge> edges = reduction.fixed_edges;
    if (ends.open && reduction.cities > 1) {
        require(ends.start == no_city || ends.start != ends.end,
                "an open path cannot start and end at the same city");
        tie_ends(ends, reduction.cities, edges);
    }
    if (reduction.asymmetric) {
        edges = split_fixed_edges(reduction.instance.unsplit_size(), std::move(edges));
    }
    require(!fixed_edge_fault(reduction.instance.size(), edges),
            ends.open ? "no such path can hold all the fixed edges"
                      : "no tour can hold all the fixed edges");
    return edges;
}

} // namespace

Reduction reduce(Problem problem, const CityId& id_of) {
    require(problem.cities >= 1, "there are no cities");
    if (problem.distance == Distance::great_circle) {
        check_on_globe(problem, id_of);
    }
    Reduction reduction;
    reduction.cities = problem.cities;
    reduction.ends = problem.ends;
    reduction.fixed_edges = std::move(problem.fixed_edges);
    if (problem.metric == Metric::matrix) {
        reduce_matrix(problem, reduction);
    } else {
        reduce_points(problem, reduction);
    }
    reduction.instance.fixed_edges = all_fixed_edges(reduction);
    if (reduction.forbidden_connections > 0) {
        check_obstacles(reduction, id_of);
    }
    return reduction;
}

Reduction with_higher_cap(const Reduction& capped) {
    Problem problem;
    problem.cities = capped.cities;
    problem.metric = Metric::matrix;
    problem.costs = capped.instance.space.matrix.given();
    problem.ends = capped.ends;
    problem.directed = capped.asymmetric;
    double cheapest_capped = forbidden;
    for (City from = 0; from < problem.cities; ++from) {
        for (const City to : problem.costs.stored_neighbours(from)) {
            if (const double cost = problem.costs(from, to); cost > capped.cost_cap) {
                cheapest_capped = std::min(cheapest_capped, cost);
            }
        }
    }
    Reduction raised;
    raised.cities = capped.cities;
    raised.ends = capped.ends;
    raised.fixed_edges = capped.fixed_edges;
    reduce_matrix(problem, raised, cheapest_capped);
    raised.instance.fixed_edges = capped.instance.fixed_edges;
    return raised;
}

} // namespace kdtour
