#include "engine/asymmetric/slope.hpp"

#include "base/passes.hpp"
#include "engine/params.hpp"

#include <atomic>
#include <cmath>

namespace kdtour {
namespace {

/// The cities that stand for all, where a mean will do.
constexpr City sampled_cities = 128;

/// The arcs of a split instance, without those of the city that closes an open path.
class TwoWays {
public:
    explicit TwoWays(const Instance& split)
        : matrix_(split.space.matrix), exits_(split.unsplit_size()) {}

    [[nodiscard]] City size() const { return matrix_.given().size(); }

    /// Calls `body(other, out, back)` for each allowed arc from `city`. The way back may be barred.
    void for_each(City city, const auto& body) const {
        for (const City other : matrix_.given().neighbours(city)) {
            if (const Cost out = matrix_(exits_ + city, other); other != city && allows(out)) {
                body(other, out, matrix_(exits_ + other, city));
            }
        }
    }

    [[nodiscard]] bool allows(Cost cost) const { return cost < matrix_.barred(); }

private:
    const Matrix& matrix_;
    City exits_;
};

/// Heights that fit the edges of a spanning forest. If any fit all edges, these do.
std::vector<Cost> heights_along_forest(const TwoWays& arcs) {
    std::vector<Cost> heights(arcs.size());
    std::vector<bool> is_reached(arcs.size());
    Order queue;
    for (City next = 0, root = 0; std::ssize(queue) < arcs.size(); ++next) {
        if (next == std::ssize(queue)) {
            while (is_reached[root]) {
                ++root;
            }
            is_reached[queue.emplace_back(root)] = true;
        }
        const City city = queue[next];
        arcs.for_each(city, [&](City other, Cost out, Cost back) {
            if (!is_reached[other] && arcs.allows(back)) {
                is_reached[queue.emplace_back(other)] = true;
                heights[other] = heights[city] + out - back;
            }
        });
    }
    return heights;
}

double asymmetry_of(const TwoWays& arcs, const std::vector<Cost>& heights) {
    double differences = 0;
    double spread = 0;
    for (City city = 0; city < arcs.size(); city += 1 + arcs.size() / sampled_cities) {
        std::vector<std::pair<Cost, Cost>> edges;
        arcs.for_each(city, [&](City other, Cost out, Cost back) {
            edges.emplace_back(out + back, out - back + heights[city] - heights[other]);
        });
        const auto end = edges.begin() + std::min<std::size_t>(edges.size(), ListParams::width);
        std::partial_sort(edges.begin(), end, edges.end());
        for (const auto& [sum, difference] : std::span(edges.begin(), end)) {
            differences += std::abs(static_cast<double>(difference));
            spread += static_cast<double>(sum - edges[0].first);
        }
    }
    return differences / (spread + 1);
}

/// The cheapest arcs into and out of some cities, added up. The higher that is, the nearer to what
/// a tour pays for them.
double cheapest_arcs(const Matrix& matrix, City exits) {
    double sum = 0;
    const City size = matrix.given().size();
    for (City city = 0; city < size; city += 1 + size / sampled_cities) {
        Cost out = matrix.barred();
        Cost in = matrix.barred();
        for (const City other : matrix.given().neighbours(city)) {
            if (other != city) {
                out = std::min(out, matrix(exits + city, other));
                in = std::min(in, matrix(exits + other, city));
            }
        }
        for (const Cost cheapest : {out, in}) {
            sum += cheapest < matrix.barred() ? static_cast<double>(cheapest) : 0;
        }
    }
    return sum;
}

} // namespace

// Each height then moves by the mean of what its edges leave unexplained. Where all edges exist,
// that is the least-squares fit.
std::optional<Slope> slope_of(const Instance& split, const Stop& stop) {
    const TwoWays arcs(split);
    const std::vector<Cost> rough = heights_along_forest(arcs);
    Slope slope{rough};
    std::atomic<bool> fits = true;
    std::atomic<bool> has_one_way = false;
    parallel_blocks(arcs.size(), 64, [&](City begin, City end) {
        for (City city = begin; city < end && !stop.requested(); ++city) {
            double rests = 0;
            double edges = 0;
            bool all_fit = true;
            arcs.for_each(city, [&](City other, Cost out, Cost back) {
                if (!arcs.allows(back)) {
                    has_one_way.store(true, std::memory_order_relaxed);
                    return;
                }
                const Cost rest = back - out + rough[other] - rough[city];
                all_fit &= rest == 0;
                rests += static_cast<double>(rest);
                ++edges;
            });
            slope.heights[city] += std::llround(rests / (edges + 1));
            if (!all_fit) {
                fits = false;
            }
        }
    });
    if (stop.requested()) {
        return std::nullopt;
    }
    slope.is_exact = fits && !has_one_way;
    slope.asymmetry = has_one_way ? HUGE_VAL : asymmetry_of(arcs, slope.heights);
    return slope;
}

std::optional<Matrix> levelled(const Instance& split, const Slope& slope) {
    const City exits = split.unsplit_size();
    const auto [lowest, highest] = std::ranges::minmax(slope.heights);
    std::vector<Cost> shifts(split.size());
    for (City city = 0; city < std::ssize(slope.heights); ++city) {
        shifts[exits + city] = (slope.heights[city] - (lowest + highest) / 2) / 2;
        shifts[city] = -shifts[exits + city];
    }
    std::optional<Matrix> level = split.space.matrix.shifted(std::move(shifts));
    return level && cheapest_arcs(*level, exits) > cheapest_arcs(split.space.matrix, exits)
               ? level
               : std::nullopt;
}

} // namespace kdtour
