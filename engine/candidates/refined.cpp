#include "engine/candidates/refined.hpp"

#include "base/parallel.hpp"
#include "engine/candidates/alpha.hpp"
#include "engine/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour {
namespace {

AscentPlan ascent_plan(Refinement level, bool is_penalised, City size) {
    const bool is_brief = level == Refinement::brief;
    const int steps = is_brief ? tuned::brief_ascent_steps : tuned::deep_ascent_steps;
    return is_penalised
               ? AscentPlan{std::min(size,
                                     static_cast<int>(tuned::penalised_ascent_factor * steps)),
                            0}
               : AscentPlan{steps, is_brief ? 0 : 1};
}

/// Whole numbers that sum to 0. None if they could make a tour's cost overflow.
std::vector<Cost> balanced(std::span<const float> penalties) {
    const auto size = std::ssize(penalties);
    const auto is_modest = [&](float penalty) {
        return std::abs(penalty) < static_cast<float>(max_tour_cost) / 16 / size;
    };
    if (!std::ranges::all_of(penalties, is_modest)) {
        return {};
    }
    const double mean = std::accumulate(penalties.begin(), penalties.end(), 0.0) / size;
    std::vector<Cost> whole(size);
    Cost sum = 0;
    for (City city = 0; city < size; ++city) {
        sum += whole[city] = std::llround(penalties[city] - mean);
    }
    for (City city = 0; city < size; ++city) {
        const Cost share = sum / (size - city);
        whole[city] -= share;
        sum -= share;
    }
    return whole;
}

/// The penalties of a matrix can be as large as its costs, so other entries become the cheapest.
void add_penalised_edges(const OrderedInstance& instance, const Order& tour, Ascent& ascent,
                         const Stop& stop) {
    const Candidates cheapest = cheapest_entries(instance.space, tuned::matrix_pool_width,
                                                 balanced(ascent.penalties), stop);
    std::vector<SparseEdge>& edges = ascent.graph.edges;
    for (const SparseEdge edge : SparseGraph(instance, cheapest, tour, stop).edges) {
        ascent.graph.add(instance, edge.a, edge.b);
    }
    const auto ends = [](SparseEdge edge) { return std::pair(edge.a, edge.b); };
    std::ranges::sort(edges, {}, ends);
    edges.erase(std::unique(edges.begin(), edges.end(),
                            [&](SparseEdge x, SparseEdge y) { return ends(x) == ends(y); }),
                edges.end());
}

/// The most alpha-near edges, then the nearest in each quadrant, then more alpha-near ones.
Candidates blended(const Candidates& alpha, const Candidates& quadrants, City size) {
    Candidates refined{alpha.width, Buffer<City>(alpha.cities.size())};
    parallel_blocks(size, 512, [&](std::size_t begin, std::size_t end) {
        for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
            City* const list = &refined.cities[static_cast<std::size_t>(city) * refined.width];
            City* taken = list;
            const auto take = [&](City other) {
                if (taken - list < refined.width && std::find(list, taken, other) == taken) {
                    *taken++ = other;
                }
            };
            std::ranges::for_each(alpha.of(city).first(std::min(tuned::alpha_width, alpha.width)),
                                  take);
            std::ranges::for_each(quadrants.of(city), take);
            std::ranges::for_each(alpha.of(city), take);
        }
    });
    return refined;
}

} // namespace

Candidates refined_candidates(const OrderedInstance& instance, const Candidates& base,
                              const Order& tour, Refinement level, const Stop& stop) {
    const Space& space = instance.space;
    const bool wide = level == Refinement::wide;
    const bool is_penalised = base.is_scattered || space.is_3d();
    const int width = is_penalised ? (wide ? tuned::wide_penalised_width : tuned::penalised_width)
                      : wide       ? tuned::wide_width
                                   : base.width;
    const int pool_width = std::max(width, !space.has_points() ? tuned::matrix_pool_width
                                           : space.is_3d()     ? tuned::space_pool_width
                                                               : 0);
    const Candidates wider =
        pool_width > base.width ? quadrant_candidates(instance, pool_width, stop) : Candidates{};
    const Candidates& pool = wider.width > 0 ? wider : base;
    Ascent ascent = ascend(
        instance, pool, tour, ascent_plan(level, is_penalised, space.size),
        stop.after_share(is_penalised ? tuned::penalised_ascent_share : tuned::ascent_share));
    if (!space.has_points() && !ascent.penalties.empty()) {
        add_penalised_edges(instance, tour, ascent, stop);
    }
    Candidates refined = alpha_candidates(instance, pool, ascent, width, stop);
    if (refined.width > 0 && is_penalised) {
        refined.penalties = balanced(ascent.penalties);
        refined.is_scattered = base.is_scattered;
    } else if (refined.width > 0) {
        const Candidates quadrants = quadrant_candidates(
            instance, wide ? tuned::wide_quadrant_width : tuned::refined_quadrant_width, stop);
        return quadrants.width > 0 ? blended(refined, quadrants, space.size) : Candidates{};
    }
    return refined;
}

} // namespace kdtour
