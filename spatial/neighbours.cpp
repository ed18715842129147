#include "spatial/neighbours.hpp"

#include "spatial/metric.hpp"
#include "spatial/parallel.hpp"

#include <nanoflann.hpp>

#include <algorithm>
#include <numeric>

namespace kdtour {
namespace {

struct Cloud {
    const std::vector<Point>& points;
    [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
    [[nodiscard]] double kdtree_get_pt(std::size_t i, std::size_t axis) const {
        return axis == 0 ? points[i].x : points[i].y;
    }
    template <class Box>
    bool kdtree_get_bbox(Box&) const {
        return false;
    }
};
using Tree =
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2>;

} // namespace

NeighbourLists nearest_neighbours(const Space& space, std::span<const City> rank, int count,
                                  const Stop& stop) {
    const std::size_t size = space.size;
    const std::size_t width = std::max(0, std::min(count, space.size - 1));
    NeighbourLists lists{static_cast<int>(width), std::vector<City>(size * width), {}};
    const Cloud cloud{space.points};
    const Tree tree(2, cloud);
    std::vector<Cost> sums(size);
    parallel_blocks(size, 256, [&](std::size_t begin, std::size_t end) {
        std::vector<std::uint32_t> found(space.is_euclidean_plane() ? std::min(size, width + 9)
                                                                    : size);
        std::vector<double> squares(found.size());
        std::iota(found.begin(), found.end(), 0);
        for (auto city = static_cast<City>(begin); city < City(end) && !stop.requested(); ++city) {
            if (space.is_euclidean_plane()) {
                tree.knnSearch(&space.points[city].x, found.size(), found.data(), squares.data());
            }
            std::ranges::sort(found, {}, [&](City other) {
                return std::tuple(other == city,
                                  space.is_euclidean_plane()
                                      ? squared_distance(space.points[city], space.points[other])
                                      : static_cast<double>(space.cost(city, other)),
                                  rank[other]);
            });
            for (std::size_t i = 0; i < width; ++i) {
                sums[city] += space.cost(city, lists.cities[city * width + i] = found[i]);
            }
        }
    });
    lists.density_order.resize(size);
    std::iota(lists.density_order.begin(), lists.density_order.end(), 0);
    std::ranges::sort(lists.density_order, {},
                      [&](City city) { return std::pair(sums[city], rank[city]); });
    lists.width = stop.requested() ? 0 : lists.width;
    return lists;
}

} // namespace kdtour
