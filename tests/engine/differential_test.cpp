// Random problems of every kind, against an exact solver and against themselves in another form.
// KDTOUR_CASES sets how many; each has its number as its seed.

#include "engine/candidates/quadrant.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/random_problems.hpp"

#include <cstdlib>
#include <set>

namespace kdtour::testing {
namespace {

int case_count() {
    const char* text = std::getenv("KDTOUR_CASES");
    return text != nullptr ? std::atoi(text) : 1000;
}

Problem any_problem(Random& random, City cities) {
    return random.below(3) == 0 ? random_point_problem(random, cities)
                                : random_matrix_problem(random, cities);
}

/// Whether a cost is past the least of the limits in docs/formats.md.
bool may_overflow(const Problem& matrix) {
    const double factor = 32.0 * matrix.cities * (matrix.cities + 1);
    const auto is_past = [&](double cost) {
        return cost != forbidden && cost * factor > std::ldexp(1, 60);
    };
    return matrix.costs.find(is_past).has_value();
}

/// What the engine and the exact solver make of a problem.
struct Verdict {
    Verdict(const Problem& problem, const Options& options) {
        const Problem matrix = problem.points.empty() ? problem : as_matrix(problem);
        exact = exact_length(matrix);
        try {
            const Reduction reduction = reduce(problem, id_from_one);
            answer = solve(reduction, options);
            // Real costs are rounded for the search, and lengths to nine digits.
            const long double rounding =
                reduction.real_valued ? problem.cities / reduction.scale : 0;
            const bool has_digits = reduction.real_valued || reduction.cost_cap != forbidden;
            is_shortest = plain_length(matrix, answer.route) <=
                          exact + rounding + (has_digits ? 1e-9L * std::abs(exact) : 0);
            has_route = true;
        } catch (const NoRouteFound&) {
            has_route = false;
        } catch (const std::invalid_argument&) {
            is_refused = true;
            REQUIRE(may_overflow(matrix));
        }
    }

    long double exact;
    Answer answer;
    bool is_refused = false;
    bool has_route = false;
    bool is_shortest = false;
};

TEST_CASE("up to 12 cities, every kind of problem is solved exactly") {
    int refused = 0;
    for (int seed = 0; seed < case_count(); ++seed) {
        Random random(seed);
        Options options;
        options.preset = std::array{Preset::quick, Preset::good, Preset::best}[seed % 3];
        options.bound = true;
        const Verdict verdict(any_problem(random, 1 + random.below(12)), options);
        const Answer& answer = verdict.answer;
        CAPTURE(seed, verdict.exact, answer.length);
        refused += verdict.is_refused ? 1 : 0;
        REQUIRE((verdict.is_refused || verdict.has_route == (verdict.exact != forbidden)));
        if (verdict.has_route) {
            REQUIRE(verdict.is_shortest);
            REQUIRE(answer.lower_bound.value_or(forbidden) <= verdict.exact);
            REQUIRE((answer.optimal && answer.ended_by == EndedBy::proof));
            REQUIRE(answer.method == "exhaustive");
        }
    }
    CHECK(refused <= case_count() / 1000);
}

TEST_CASE("just past the exact method, no bound and no proof is false") {
    for (int seed = 0; seed < case_count() / 25; ++seed) {
        Random random(seed);
        Options options;
        options.bound = seed % 2 == 0;
        const Verdict verdict(any_problem(random, 14), options);
        CAPTURE(seed, verdict.exact, verdict.answer.length);
        REQUIRE(verdict.answer.method != "exhaustive");
        REQUIRE(verdict.answer.lower_bound <= verdict.exact);
        REQUIRE((verdict.is_shortest || !verdict.answer.optimal));
    }
}

TEST_CASE("from 13 to 60 cities, points give a route as short as their matrix does") {
    const int cases = case_count() / 10;
    int longer = 0;
    for (int seed = 0; seed < cases; ++seed) {
        Random random(seed);
        const Problem points = random_point_problem(random, 13 + random.below(48));
        const Length of_points = solve(reduce(points, id_from_one), {}).length;
        const Length of_matrix = solve(reduce(as_matrix(points), id_from_one), {}).length;
        if (of_points > of_matrix * (1 + 1e-7)) {
            UNSCOPED_INFO("seed " << seed << ": " << of_points << " against " << of_matrix);
            ++longer;
        }
    }
    CHECK(longer <= cases / 100);
}

TEST_CASE("cities with two fixed edges do not crowd the others out of the lists") {
    for (int seed = 0; seed < 50; ++seed) {
        Random random(seed);
        Problem problem = random_point_problem(random, 20 + random.below(200));
        problem.ends = {};
        problem.fixed_edges.clear();
        for (City city = 1; city < problem.cities; ++city) {
            if (random.unit() < 0.8) {
                problem.fixed_edges.push_back({city - 1, city});
            }
        }
        const OrderedInstance ordered(
            reduce(seed % 2 == 0 ? problem : as_matrix(problem), id_from_one).instance);
        const auto has_room = [&](City city) { return ordered.fixed.partners(city)[1] == no_city; };
        Order open = identity_order(ordered.size());
        std::erase_if(open, std::not_fn(has_room));
        const Candidates lists = quadrant_candidates(ordered, 8);
        for (const City city : open) {
            const auto list = lists.of(city);
            CAPTURE(seed, city);
            REQUIRE(std::set(list.begin(), list.end()).size() == 8);
            REQUIRE(std::ranges::is_partitioned(list, has_room));
            REQUIRE(std::ranges::count_if(list, has_room) ==
                    std::min<std::ptrdiff_t>(8, std::ssize(open) - 1));
        }
    }
}

} // namespace
} // namespace kdtour::testing
