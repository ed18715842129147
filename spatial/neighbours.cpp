#include "spatial/neighbours.hpp"

#include "base/pages.hpp"
#include "base/parallel.hpp"
#include "spatial/city_pool.hpp"
#include "spatial/cost_sums.hpp"
#include "spatial/density_order.hpp"
#include "spatial/neighbour_disc.hpp"

#include <numeric>

namespace kdtour {
namespace {

constexpr std::size_t cities_per_task = 512;

/// Stands for the sum of a city that has no list yet.
constexpr Cost unlisted = infinite_cost;

/// The lists being written, and each one's sum of costs.
struct ListBuilder {
    const Space& space;
    std::span<const City> rank;
    const Stop& stop;
    std::size_t width;
    City* cities;
    std::vector<Cost> sums;

    [[nodiscard]] Cost sum_from(City city) const {
        const City* list = cities + city * width;
        return std::accumulate(list, list + width, Cost{0},
                               [&](Cost sum, City other) { return sum + space.cost(city, other); });
    }
};

/// Lists the cities of the Euclidean plane, except those among great numbers of ties.
void list_by_discs(ListBuilder& builder) {
    const KdTree tree(builder.space.points, builder.stop);
    const bool vectorised = has_vector_sums(builder.space);
    parallel_blocks(builder.space.size, cities_per_task, [&](std::size_t begin, std::size_t end) {
        if (builder.stop.requested()) {
            return;
        }
        NeighbourDisc disc(tree, builder.space.points, builder.rank,
                           static_cast<int>(builder.width));
        for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
            if (city % 16 == 0 && builder.stop.requested()) {
                return;
            }
            const std::span<const Nearby> nearest = disc.nearest(city);
            if (nearest.empty()) {
                continue;
            }
            City* list = builder.cities + city * builder.width;
            std::ranges::transform(nearest, list, &Nearby::city);
            builder.sums[city] =
                vectorised ? sum_of_costs(builder.space.metric, nearest) : builder.sum_from(city);
        }
    });
}

void list_one(ListBuilder& builder, const CostTree& tree, const CityPool& pool, City from,
              std::vector<Match>& heap) {
    heap.assign(builder.width, Match{});
    pool.search(
        from, heap.front(),
        [&](std::size_t node, Cost) { return tree.least_separation(from, node); },
        [&](City city) {
            const Match match{tree.separation(from, city), builder.rank[city], city};
            if (city != from && match < heap.front()) {
                std::pop_heap(heap.begin(), heap.end());
                heap.back() = match;
                std::push_heap(heap.begin(), heap.end());
            }
        });
    std::sort_heap(heap.begin(), heap.end());
    std::ranges::transform(heap, builder.cities + from * builder.width, &Match::city);
    builder.sums[from] = builder.sum_from(from);
}

/// Lists the remaining cities by a search that serves any metric and any number of ties.
void list_the_rest(ListBuilder& builder) {
    if (builder.stop.requested() ||
        std::ranges::find(builder.sums, unlisted) == builder.sums.end()) {
        return;
    }
    const CostTree tree(builder.space);
    const CityPool pool(tree, builder.rank, std::vector<Cost>(builder.space.size));
    parallel_blocks(builder.space.size, cities_per_task / 4,
                    [&](std::size_t begin, std::size_t end) {
                        std::vector<Match> heap;
                        for (std::size_t city = begin; city < end; ++city) {
                            if (builder.sums[city] != unlisted) {
                                continue;
                            }
                            if (builder.stop.requested()) {
                                return;
                            }
                            list_one(builder, tree, pool, static_cast<City>(city), heap);
                        }
                    });
}

} // namespace

NeighbourLists nearest_neighbours(const Space& space, std::span<const City> rank, int count,
                                  const Stop& stop) {
    NeighbourLists lists;
    lists.width = std::max(0, std::min(count, space.size - 1));
    if (lists.width == 0) {
        return lists;
    }
    const std::size_t width = lists.width;
    // Left uninitialised, so that the threads which fill the pages also fault them in.
    lists.cities = std::make_unique_for_overwrite<City[]>(width * space.size);
    // Faulting in small pages takes a fifth of the time of wide lists.
    ask_for_huge_pages(lists.cities.get(), width * space.size * sizeof(City));
    ListBuilder builder{
        space, rank, stop, width, lists.cities.get(), std::vector(space.size, unlisted)};
    if (is_plain_plane(space)) {
        list_by_discs(builder);
    }
    list_the_rest(builder);
    if (!stop.requested()) {
        lists.density_order = density_order(builder.sums, rank);
    }
    if (stop.requested()) {
        lists.width = 0;
    }
    return lists;
}

} // namespace kdtour
