#include "tests/support/random_problems.hpp"

#include "tests/support/instances.hpp"
#include "tests/support/problems.hpp"

namespace kdtour::testing {
namespace {

/// Ends and fixed edges that one hidden route keeps.
void constrain(Random& random, Problem& problem) {
    const Order route = random_order(random, problem.cities);
    problem.ends.open = random.below(2) == 0;
    problem.ends.start = random.below(2) == 0 ? route.front() : no_city;
    problem.ends.end =
        problem.ends.open && problem.cities > 1 && random.below(2) == 0 ? route.back() : no_city;
    const double share = std::array{0.0, 0.0, 0.15, 0.6}[random.below(4)];
    for (City i = 1; i < problem.cities; ++i) {
        if (random.unit() < share) {
            problem.fixed_edges.push_back({route[i - 1], route[i]});
        }
    }
}

double random_scale(Random& random) {
    return std::array{1.0, 1.0, 1e-6, 1e7}[random.below(4)];
}

bool is_symmetric(const Problem& problem) {
    for (City a = 0; a < problem.cities; ++a) {
        for (City b = 0; b < a; ++b) {
            if (problem.costs(a, b) != problem.costs(b, a)) {
                return false;
            }
        }
    }
    return true;
}

} // namespace

Problem random_point_problem(Random& random, City cities) {
    enum Kind { spread, lattice, twins, near_twins, outlier, kinds };
    const int kind = random.below(kinds);
    const double scale = random_scale(random);
    const auto draw = [&] {
        return scale * (kind == lattice ? random.below(8) : 100 * random.unit());
    };
    const bool is_3d = random.below(5) == 0;
    Problem problem = point_problem({}, static_cast<Distance>(random.below(3)));
    for (; problem.cities < cities; ++problem.cities) {
        std::array at{draw(), draw(), draw()};
        if ((kind == twins || kind == near_twins) && problem.cities > 0 && random.below(2) == 0) {
            const City other = random.below(problem.cities);
            const double shift = kind == twins ? 0 : 0.003;
            at = {problem.points[other].x + shift * at[0], problem.points[other].y + shift * at[1],
                  is_3d ? problem.z[other] : 0};
        }
        problem.points.push_back(
            {kind == outlier && problem.cities == 0 ? 100 * at[0] : at[0], at[1]});
        problem.z.insert(problem.z.end(), is_3d ? 1 : 0, at[2]);
    }
    constrain(random, problem);
    return problem;
}

Problem random_matrix_problem(Random& random, City cities) {
    const bool is_symmetric = random.below(2) == 0;
    const int range = std::array{3, 100, 1'000'000}[random.below(3)];
    const double scale = random.below(2) == 0 ? 1 : random_scale(random) / 7;
    const int lowest = random.below(5) == 0 ? -range / 3 : 0;
    const double forbidden_share = std::array{0.0, 0.0, 0.2, 0.5}[random.below(4)];
    const double huge_share = std::array{0.0, 0.0, 0.0, 0.5}[random.below(4)];
    const Problem places = matrix_problem(cities, is_symmetric, [&](City, City) {
        const double cost = scale * (lowest + random.below(range));
        return random.unit() < forbidden_share ? forbidden
               : random.unit() < huge_share    ? scale * range * std::pow(10.0, 1 + random.below(8))
                                               : cost;
    });
    std::vector<City> place = identity_order(cities);
    for (City city = random.below(3) == 0 ? cities / 2 + 1 : cities; city < cities; ++city) {
        place[city] = random.below(city);
    }
    std::vector<double> heights(cities);
    for (double& height :
         std::span(heights).first(random.below(3) == 0 && scale == 1 ? cities : 0)) {
        height = random.below(range);
    }
    Problem problem = matrix_problem(cities, false, [&](City a, City b) {
        return places.costs(place[a], place[b]) + heights[place[b]] - heights[place[a]];
    });
    constrain(random, problem);
    problem.directed = random.below(4) == 0;
    return problem;
}

Problem as_matrix(Problem problem) {
    const auto distance = [&](City a, City b) {
        const double x = std::abs(problem.points[a].x - problem.points[b].x);
        const double y = std::abs(problem.points[a].y - problem.points[b].y);
        const double z = problem.z.empty() ? 0 : std::abs(problem.z[a] - problem.z[b]);
        return problem.distance == Distance::manhattan ? x + y + z
               : problem.distance == Distance::maximum ? std::max({x, y, z})
                                                       : std::hypot(x, y, z);
    };
    Problem matrix = matrix_problem(problem.cities, true, distance);
    matrix.ends = problem.ends;
    matrix.fixed_edges = std::move(problem.fixed_edges);
    return matrix;
}

long double exact_length(const Problem& problem) {
    // A route is better if it misses fewer fixed edges, and only then if it is shorter.
    using Score = std::pair<int, long double>;
    const std::size_t size = problem.cities;
    const bool has_direction = problem.directed || !is_symmetric(problem);
    std::vector<int> is_fixed(size * size);
    for (const auto [a, b] : problem.fixed_edges) {
        is_fixed[a * size + b] = 1;
        is_fixed[b * size + a] = has_direction ? 0 : 1;
    }
    const Score none{1000, forbidden};
    const auto extended = [&](Score score, std::size_t from, std::size_t to) {
        const double cost = problem.costs(static_cast<City>(from), static_cast<City>(to));
        return score.first == none.first || cost == forbidden
                   ? none
                   : Score{score.first - is_fixed[from * size + to], score.second + cost};
    };
    const auto [open, start, end] = problem.ends;
    std::vector<Score> best(size << size, none);
    for (City city = 0; city < problem.cities; ++city) {
        if (open ? start == no_city || start == city : city == 0) {
            best[(size << city) + city] = {static_cast<int>(problem.fixed_edges.size()), 0};
        }
    }
    Score whole = none;
    for (std::size_t state = 0; state < best.size(); ++state) {
        const std::size_t visited = state / size;
        const std::size_t last = state % size;
        for (std::size_t next = 0; next < size && best[state].first != none.first; ++next) {
            if ((visited >> next & 1U) == 0) {
                Score& onward = best[(visited | 1U << next) * size + next];
                onward = std::min(onward, extended(best[state], last, next));
            }
        }
        if (visited + 1 == 1U << size && (end == no_city || end == static_cast<City>(last))) {
            whole = std::min(whole, open ? best[state] : extended(best[state], last, 0));
        }
    }
    return whole.first <= 0 ? whole.second : forbidden;
}

} // namespace kdtour::testing
