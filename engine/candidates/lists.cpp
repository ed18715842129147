#include "engine/candidates/lists.hpp"

#include "base/parallel.hpp"
#include "spatial/cheapest_entries.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour {
namespace {

AscentPlan ascent_plan(ListKind kind, bool is_narrow, City size) {
    const bool is_brief = kind == ListKind::hasty || kind == ListKind::penalised;
    const int steps = is_brief ? ListParams::brief_steps : ListParams::long_steps;
    if (is_narrow && kind != ListKind::hasty) {
        return {std::min(size, ListParams::narrow_steps_factor * steps), 0};
    }
    return is_brief ? AscentPlan{steps, 0, ListParams::brief_pace} : AscentPlan{steps, 1};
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
        const std::span list = candidates.of(city);
        sum += list.empty() ? 0 : std::abs(static_cast<double>(space.cost(city, list.back())));
    }
    const double wanted = ListParams::fine_cost / (sum / count + 1);
    if (wanted < 2) { // which spares a pass over the points
        return 1;
    }
    const double most =
        static_cast<double>(max_tour_cost) / space.size / (space.cost_ceiling() + 1);
    return static_cast<Cost>(std::max(1.0, std::min(wanted, most)));
}

/// The penalties of a matrix can be as large as its costs, so other entries become the cheapest.
void add_penalised_edges(const OrderedInstance& instance, const Order& tour, Ascent& ascent,
                         const Stop& stop) {
    const Candidates cheapest = cheapest_entries(instance.space.matrix, ListParams::wide_width,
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
    Candidates lists{alpha.width, Buffer<City>(alpha.cities.size())};
    parallel_blocks(size, 512, [&](std::size_t begin, std::size_t end) {
        for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
            City* const list = &lists.cities[static_cast<std::size_t>(city) * lists.width];
            City* taken = list;
            const auto take = [&](City other) {
                if (taken - list < lists.width && std::find(list, taken, other) == taken) {
                    *taken++ = other;
                }
            };
            std::ranges::for_each(alpha.first(city, std::min(ListParams::alpha_width, alpha.width)),
                                  take);
            std::ranges::for_each(quadrants.of(city), take);
            std::ranges::for_each(alpha.of(city), take);
            std::fill(taken, list + lists.width, no_city);
        }
    });
    return lists;
}

} // namespace

Candidates make_lists(ListKind kind, const OrderedInstance& instance, const Candidates& nearest,
                      const Order& tour, const ListParams& params, SavedAscent& saved,
                      const Stop& stop) {
    const Space& space = instance.space;
    if (kind == ListKind::unpenalised) {
        return quadrant_candidates(instance, ListParams::wide_width, stop);
    }
    const bool is_narrow = params.are_narrow;
    const int width = kind == ListKind::wide
                          ? (is_narrow ? ListParams::width : ListParams::wide_width)
                      : is_narrow ? ListParams::narrow_width
                                  : ListParams::width;
    const int pool_width = std::max(width, params.pool_width);
    const Candidates wider =
        pool_width > nearest.width ? quadrant_candidates(instance, pool_width, stop) : Candidates{};
    const Candidates& pool = wider.width > 0 ? wider : nearest;
    AscentPlan plan = ascent_plan(kind, is_narrow, space.size);
    plan.known = saved.kind == kind ? std::span(saved.penalties) : std::span<float>();
    Ascent ascent =
        ascend(instance, pool, tour, plan, stop.after_share(TimeParams::preparation_share));
    if (ascent.penalties.empty() || stop.requested()) {
        return {};
    }
    saved = {kind, ascent.penalties};
    Penalties penalties = balanced(ascent.penalties, penalty_scale(space, nearest));
    if (!space.has_points()) {
        add_penalised_edges(instance, tour, ascent, stop);
    } else if (kind == ListKind::penalised && !is_narrow) {
        return reordered(space, nearest, std::move(penalties));
    }
    Candidates lists = alpha_candidates(instance, pool, ascent, width, stop);
    if (lists.width > 0 && !is_narrow) {
        const Candidates quadrants =
            quadrant_candidates(instance, width - ListParams::alpha_width + 1, stop);
        lists = quadrants.width > 0 ? blended(lists, quadrants, space.size) : Candidates{};
    }
    if (lists.width > 0) {
        lists.is_narrow = is_narrow && !penalties.empty();
        lists.penalties = std::move(penalties);
    }
    return lists;
}

} // namespace kdtour
