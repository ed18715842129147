#pragma once

#include "base/message.hpp"
#include "engine/model/instance.hpp"
#include "engine/model/problem.hpp"

#include <stdexcept>

namespace kdtour {

/// A problem as the symmetric round trip in integers that the search solves, and what it takes to
/// get back from a tour to a route and a length (engine/model/route.hpp).
///
/// Its steps compose in this order: an open path gets one more city (open_path.hpp), asymmetric
/// costs split every city (split_cities.hpp), and costs become integers (integer_costs.hpp).
/// Checkpoints hold the instance's city numbers.
struct Reduction {
    Instance instance;

    City cities = 0; ///< the problem's, which are the first of `instance`
    Ends ends;
    bool asymmetric = false;
    std::vector<Edge> fixed_edges; ///< the problem's own; from `a` to `b` if `asymmetric`

    /// Real costs are multiplied by `scale`, a power of two, and rounded. The points of `instance`
    /// carry that factor, except on a sphere, whose radius does.
    bool real_valued = false;
    double scale = 1;
    bool rescaled = false; ///< the longest edge alone would have given too coarse a scale

    /// The search takes costlier costs, which no good tour should need, as this much.
    double cost_cap = forbidden;

    /// With symmetric costs a connection counts once, and otherwise once for each direction.
    std::int64_t forbidden_connections = 0;
    Cost longest_allowed_tour = max_tour_cost; ///< a tour costs more only if it pays a penalty

    std::vector<Message> warnings;
};

/// No route that avoids the forbidden connections exists, or the search found none.
class NoRouteFound : public std::runtime_error {
public:
    explicit NoRouteFound(const std::string& cause, bool was_cancelled = false)
        : std::runtime_error(cause), cancelled(was_cancelled) {}

    bool cancelled; ///< the search was cancelled before it had found one
};

/// Throws `std::invalid_argument` for a problem that makes no sense or is past a limit, and
/// `NoRouteFound` if forbidden connections plainly leave no route (engine/model/obstacles.hpp).
[[nodiscard]] Reduction reduce(Problem problem, const CityId& id_of);

/// The same problem for a search that has needed a capped cost. The cheapest of those is now exact
/// to nine digits, and the cap lies far above it, or is gone.
[[nodiscard]] Reduction with_higher_cap(const Reduction& capped);

/// The cities of the instance that `reduce` makes.
[[nodiscard]] constexpr std::int64_t reduced_cities(std::int64_t cities, bool open,
                                                    bool asymmetric) {
    return (cities + (open ? 1 : 0)) * (asymmetric ? 2 : 1);
}

} // namespace kdtour
