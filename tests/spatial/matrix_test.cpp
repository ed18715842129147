#include "spatial/matrix.hpp"

#include "spatial/cheapest_entries.hpp"
#include "spatial/costs_builder.hpp"
#include "spatial/drawing.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

#include <mutex>
#include <set>

namespace kdtour::testing {
namespace {

using Square = std::vector<std::vector<double>>;

Costs table_of(const Square& square, CostShape shape) {
    return tabulated(static_cast<City>(square.size()), shape,
                     [&](City from, City to) { return square[from][to]; });
}

bool holds(const Costs& costs, const Square& square) {
    for (City from = 0; from < costs.size(); ++from) {
        for (City to = 0; to < costs.size(); ++to) {
            const double wanted = from == to ? 0 : square[from][to];
            if (costs(from, to) != wanted && !(std::isnan(wanted) && std::isnan(costs(from, to)))) {
                return false;
            }
        }
    }
    return true;
}

TEST_CASE("a table takes the narrowest type that holds its costs, whenever the widest comes") {
    const auto [odd, bytes] = GENERATE(table<double, std::size_t>({{124, 1},
                                                                   {-128, 1},
                                                                   {forbidden, 1},
                                                                   {-forbidden, 1},
                                                                   {NAN, 1},
                                                                   {125, 2},
                                                                   {32765, 4},
                                                                   {0.5, 4},
                                                                   {2147483645, 8},
                                                                   {0.1, 8}}));
    Random random(1);
    for (int round = 0; round < 40; ++round) {
        const City size = 3 + random.below(8);
        Square square(size, std::vector<double>(size, 1e300)); // The diagonal does not count.
        for (City a = 0; a < size; ++a) {
            for (City b = 0; b < a; ++b) {
                square[a][b] = square[b][a] = random.below(9) == 0 ? forbidden : random.below(100);
            }
        }
        const City from = random.below(size);
        const City to = (from + 1 + random.below(size - 1)) % size;
        square[from][to] = square[to][from] = odd;
        for (const CostShape shape : {CostShape::square, CostShape::lower, CostShape::upper}) {
            const Costs costs = table_of(square, shape);
            REQUIRE((holds(costs, square) && costs.is_triangle() && costs.entry_bytes() == bytes));
        }
        square[to][from] = -1;
        const Costs costs = table_of(square, CostShape::square);
        REQUIRE((holds(costs, square) && !costs.is_triangle() && costs.entry_bytes() == bytes));
    }
}

TEST_CASE("a large whole cost and a fraction do not meet in a float") {
    for (const Square& square :
         {Square{{0, 16777217}, {0.5, 0}}, Square{{0, 0.5}, {16777217, 0}}}) {
        CHECK(holds(table_of(square, CostShape::square), square));
    }
}

/// A few arcs for each city, with loops and repeats, and the square that they stand for.
std::vector<Arc> random_arcs(Random& random, Square& square, bool mirrors) {
    const auto size = static_cast<City>(square.size());
    std::vector<Arc> arcs(random.below(3 * size));
    for (Arc& arc : arcs) {
        arc = {random.below(size), random.below(size), 1.0 * random.below(50)};
        square[arc.from][arc.to] = std::min(square[arc.from][arc.to], arc.cost);
    }
    const Square given = square;
    for (const Arc& arc : std::span(arcs).first(mirrors ? arcs.size() : 0)) {
        if (given[arc.to][arc.from] == forbidden) {
            square[arc.to][arc.from] = given[arc.from][arc.to];
        }
    }
    return arcs;
}

/// What the rules make of two cities' edge, by their numbers before any selection.
Cost plain_cost(const Square& square, const MatrixRules& rules, City a, City b) {
    const auto cities = static_cast<City>(square.size());
    const City stops = cities + (rules.is_open ? 1 : 0);
    if (rules.is_split && a != b && a / stops == b / stops) {
        return rules.barrier;
    }
    const City from = std::max(a, b) % stops;
    const City to = std::min(a, b) % stops;
    const double cost = from == to || from == cities || to == cities ? 0 : square[from][to];
    return cost == forbidden ? rules.penalty
                             : std::llround(std::min(cost, rules.cap) * rules.scale);
}

void check_rows(const Matrix& matrix) {
    std::mutex mutex;
    std::set<std::tuple<City, City, Cost>> listed;
    matrix.for_each_row([&](const MatrixRow& row) {
        const std::lock_guard lock(mutex);
        for (std::size_t i = 0; i < row.others.size(); ++i) {
            if (row.others[i] != row.city && row.costs[i] < matrix.barred()) {
                listed.emplace(row.city, row.others[i], row.costs[i]);
            }
        }
    });
    const Candidates cheapest = cheapest_entries(matrix, 3);
    decltype(listed) allowed;
    for (City a = 0; a < matrix.size(); ++a) {
        std::multiset<Cost> costs;
        for (City b = 0; b < matrix.size(); ++b) {
            if (a != b && matrix.allows(a, b)) {
                allowed.emplace(a, b, *costs.insert(matrix(a, b)));
            }
        }
        REQUIRE(cheapest.of(a).size() == std::min<std::size_t>(3, costs.size()));
        for (auto cost = costs.begin(); const City b : cheapest.of(a)) {
            REQUIRE(matrix(a, b) == *cost++);
        }
    }
    REQUIRE(listed == allowed);
}

TEST_CASE("every view of a table or a graph gives the costs that its rules say") {
    Random random(2);
    std::set<bool> kinds;
    for (int round = 0; round < 120; ++round) {
        const City size = round < 3 ? 700 : 2 + random.below(40); // A small one is kept whole.
        Square square(size, std::vector(size, forbidden));
        const bool mirrors = random.below(2) == 0;
        Costs costs(size, random_arcs(random, square, mirrors), mirrors);
        costs = round == 0 ? tabulated(size, CostShape::square, costs) : costs;
        kinds.insert(costs.is_sparse());
        REQUIRE(holds(costs, square));

        const MatrixRules rules{.is_open = random.below(2) == 0,
                                .is_split = true,
                                .cap = round % 3 == 0 ? 40 : forbidden,
                                .scale = round % 2 == 0 ? 1 : 0.25,
                                .most = 50,
                                .penalty = 5000,
                                .barrier = 80'000};
        const Matrix whole(costs, rules);
        std::vector<Cost> shifts(whole.size());
        std::ranges::generate(shifts, [&] { return random.below(200) - 100; });
        Order cities = random_order(random, whole.size());
        cities.resize(2 + random.below(std::min(whole.size() - 1, 200)));
        const Matrix part = whole.shifted(shifts).value_or(Matrix()).select(cities);
        for (City a = 0; a < part.size(); ++a) {
            for (City b = 0; b < part.size(); ++b) {
                const Cost plain = plain_cost(square, rules, cities[a], cities[b]);
                REQUIRE(part(a, b) == plain + shifts[cities[a]] + shifts[cities[b]]);
                REQUIRE(part.allows(a, b) == (plain < rules.penalty));
            }
        }
        check_rows(part);
    }
    CHECK(kinds.size() == 2);
}

TEST_CASE("a matrix of distances is drawn with its neighbours near, and random costs not at all") {
    Random random(3);
    const Space points = random_instance(random, 1500).space;
    const Matrix table =
        matrix_space(1500, [&](City a, City b) { return points.cost(a, b); }).matrix;
    const Candidates nearest = cheapest_entries(table, 8);
    const std::vector<Point> drawn = drawing_of(table, nearest);
    REQUIRE(drawn.size() == 1500);
    std::set<std::pair<double, double>> places;
    for (City city = 0; city < 1500; ++city) {
        const Point other = drawn[nearest.of(city)[0]];
        REQUIRE(std::max(std::abs(drawn[city].x - other.x), std::abs(drawn[city].y - other.y)) <=
                2);
        places.emplace(other.x, other.y);
    }
    CHECK(places.size() > 200);

    const Matrix noise =
        matrix_space(1500, [&](City, City) { return random.below(100'000); }).matrix;
    CHECK(drawing_of(noise, cheapest_entries(noise, 8)).empty());
}

} // namespace
} // namespace kdtour::testing
