#include "engine/candidates/refined.hpp"

#include "base/parallel.hpp"
#include "engine/candidates/alpha.hpp"
#include "engine/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour {
namespace {

AscentPlan ascent_plan(Refinement level, bool is_narrow, City size) {
    const bool is_brief = level <= Refinement::brief;
    const int steps = is_brief ? tuned::brief_ascent_steps : tuned::deep_ascent_steps;
    if (is_narrow && level != Refinement::hasty) {
        return {std::min(size, static_cast<int>(tuned::narrow_ascent_factor * steps)), 0};
    }
    return is_brief ? AscentPlan{steps, 0, tuned::brief_ascent_pace} : AscentPlan{steps, 1};
}

/// Whole numbers that sum to 0. None if they could make a tour's cost overflow.
Penalties balanced(std::span<const float> penalties, Cost scale) {
    const auto size = std::ssize(penalties);
    const auto is_modest = [&](float penalty) {
        return std::abs(penalty) < static_cast<float>(max_tour_cost) / 16 / scale / size;
    };
    if (!std::ranges::all_of(penalties, is_modest)) {
        return {};
    }
    const double mean = std::accumulate(penalties.begin(), penalties.end(), 0.0) / size;
    std::vector<Cost> whole(size);
    Cost sum = 0;
    for (City city = 0; city < size; ++city) {
        sum += whole[city] = std::llround((penalties[city] - mean) * static_cast<double>(scale));
    }
    for (City city = 0; city < size; ++city) {
        const Cost share = sum / (size - city);
        whole[city] -= share;
        sum -= share;
    }
    return {std::move(whole), scale};
}

/// Penalties are a small part of an edge, and the edges of a circuit board cost only 2 or 3.
Cost penalty_scale(const Space& space, const Candidates& candidates) {
    double sum = 0;
    double count = 0;
    for (City city = 0; city < space.size; city += 1 + space.size / 256, ++count) {
        sum += std::abs(static_cast<double>(space.cost(city, candidates.of(city).back())));
    }
    const double wanted = tuned::fine_cost / (sum / count + 1);
    if (wanted < 2) { // which spares a pass over a matrix
        return 1;
    }
    const double room =
        static_cast<double>(max_tour_cost) / space.size / (space.cost_ceiling() + 1);
    return static_cast<Cost>(std::max(1.0, std::min(wanted, room)));
}

/// The penalties of a matrix can be as large as its costs, so other entries become the cheapest.
void add_penalised_edges(const OrderedInstance& instance, const Order& tour, Ascent& ascent,
                         const Stop& stop) {
    const Candidates cheapest = cheapest_entries(instance.space, tuned::matrix_pool_width,
                                                 balanced(ascent.penalties, 1).by_city, stop);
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

/// The same lists, each in the order of its penalised costs.
Candidates reordered(const Space& space, const Candidates& base, Penalties penalties) {
    Candidates lists{base.width, Buffer<City>(base.cities.size()), std::move(penalties)};
    for_each_index(base.cities.size(), [&](std::size_t i) { lists.cities[i] = base.cities[i]; });
    sort_lists(lists, space);
    return lists;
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
                              const Order& tour, Refinement level, const Stop& stop,
                              bool must_rise) {
    const Space& space = instance.space;
    if (level == Refinement::plain) {
        return quadrant_candidates(instance, tuned::plain_width, stop);
    }
    const bool wide = level == Refinement::wide;
    const bool is_narrow = base.is_scattered || space.is_3d();
    const int width = is_narrow ? (wide ? tuned::wide_narrow_width : tuned::narrow_width)
                      : wide    ? tuned::wide_width
                                : base.width;
    const int pool_width = std::max(width, !space.has_points() ? tuned::matrix_pool_width
                                           : space.is_3d()     ? tuned::space_pool_width
                                                               : 0);
    const Candidates wider =
        pool_width > base.width ? quadrant_candidates(instance, pool_width, stop) : Candidates{};
    const Candidates& pool = wider.width > 0 ? wider : base;
    Ascent ascent =
        ascend(instance, pool, tour, ascent_plan(level, is_narrow, space.size),
               stop.after_share(base.is_scattered || (level == Refinement::brief && !is_narrow)
                                    ? tuned::first_ascent_share
                                    : tuned::ascent_share));
    if (ascent.penalties.empty() || (must_rise && space.has_points() && !ascent.has_risen)) {
        return {};
    }
    Penalties penalties = balanced(ascent.penalties, penalty_scale(space, base));
    if (!space.has_points()) {
        add_penalised_edges(instance, tour, ascent, stop);
    } else if (level == Refinement::brief && !is_narrow) {
        return reordered(space, base, std::move(penalties));
    }
    Candidates refined = alpha_candidates(instance, pool, ascent, width, stop);
    if (refined.width > 0 && !is_narrow) {
        const Candidates quadrants = quadrant_candidates(
            instance, wide ? tuned::wide_quadrant_width : tuned::refined_quadrant_width, stop);
        refined = quadrants.width > 0 ? blended(refined, quadrants, space.size) : Candidates{};
    }
    if (refined.width > 0) {
        refined.is_narrow = is_narrow && !penalties.empty();
        refined.is_scattered = base.is_scattered;
        refined.penalties = std::move(penalties);
    }
    return refined;
}

} // namespace kdtour
