#include "spatial/quadrants.hpp"

#include "base/parallel.hpp"
#include "spatial/box_tree.hpp"
#include "spatial/leaf_quadrants.hpp"

#include <optional>

namespace kdtour {
namespace {

constexpr double far = std::numeric_limits<double>::infinity();
constexpr int most_misses = 48;

/// The nearest cities seen so far, nearest first. The first seen wins a tie.
class Nearest {
public:
    struct Entry {
        double distance;
        City city;
    };

    explicit Nearest(int count) : entries_(count) {}

    void clear() {
        std::fill(entries_.begin(), entries_.end(), Entry{far, no_city});
        reach_ = entries_.empty() ? 0 : far;
    }

    /// Only a city nearer than this can get in.
    [[nodiscard]] double reach() const { return reach_; }
    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

    void offer(City city, double distance) {
        if (distance >= reach_) {
            return;
        }
        std::size_t at = entries_.size() - 1;
        for (; at > 0 && entries_[at - 1].distance > distance; --at) {
            entries_[at] = entries_[at - 1];
        }
        entries_[at] = {distance, city};
        reach_ = entries_.back().distance;
    }

private:
    std::vector<Entry> entries_;
    double reach_ = 0;
};

/// Quadrants turn anticlockwise from the east, and each owns the axis that it starts on.
/// A city straight above or on the origin is in none: it goes to the fifth list.
int quadrant_of(double dx, double dy) {
    static constexpr std::array<std::uint8_t, 9> by_signs{2, 2, 1, 3, 4, 1, 3, 0, 0};
    const auto sign = [](double value) { return int{value > 0} + int{value >= 0}; };
    return by_signs[3 * sign(dx) + sign(dy)];
}

template <class Tree>
class QuadrantSearch {
public:
    QuadrantSearch(const Tree& tree, int width, int per_quadrant)
        : tree_(tree), width_(width), nearest_(width), quadrants_(5, Nearest(per_quadrant)) {}

    void find(City origin, City* list) {
        const auto& from = tree_.place(origin);
        for (Nearest& quadrant : quadrants_) {
            quadrant.clear();
        }
        nearest_.clear();
        const auto worth = [&](std::size_t node, double distance) {
            const auto& [low, high] = tree_.box(node);
            const auto reach = [&](int quadrant, bool along_x, bool along_y) {
                return along_x && along_y ? quadrants_[quadrant].reach() : 0.0;
            };
            return distance < nearest_.reach() ||
                   distance < std::max({reach(0, high[0] > from[0], high[1] >= from[1]),
                                        reach(1, low[0] <= from[0], high[1] > from[1]),
                                        reach(2, low[0] < from[0], low[1] <= from[1]),
                                        reach(3, high[0] >= from[0], low[1] < from[1])});
        };
        tree_.search(origin, worth, [&](City city, double distance) {
            const auto& to = tree_.place(city);
            quadrants_[quadrant_of(to[0] - from[0], to[1] - from[1])].offer(city, distance);
            nearest_.offer(city, distance);
        });
        write(list);
    }

private:
    void write(City* list) const {
        City* end = list;
        for (int quadrant = 0; quadrant < 4; ++quadrant) {
            for (const Nearest::Entry& entry : quadrants_[quadrant].entries()) {
                if (entry.city != no_city) {
                    *end++ = entry.city;
                }
            }
        }
        for (const Nearest::Entry& entry : nearest_.entries()) {
            if (end - list < width_ && std::find(list, end, entry.city) == end) {
                *end++ = entry.city;
            }
        }
    }

    const Tree& tree_;
    int width_;
    Nearest nearest_;
    std::vector<Nearest> quadrants_;
};

} // namespace

Buffer<City> quadrant_neighbours(const Space& space, int width, const Stop& stop) {
    // Off the plane the quadrants are only projections, so they get half the places.
    const int per_quadrant = width / (space.is_3d() || space.is_spherical() ? 8 : 4);
    Buffer<City> lists(static_cast<std::size_t>(space.size) * width);
    with_box_tree(space, [&](const auto& tree) {
        parallel_blocks(space.size, 256, [&](std::size_t begin, std::size_t end) {
            if (stop.requested()) {
                return;
            }
            QuadrantSearch search(tree, width, per_quadrant);
            std::optional<LeafQuadrants> by_leaf;
            if constexpr (std::is_same_v<decltype(tree), const BoxTree<2>&>) {
                if (width == 4 || width == 5 || width == 8) {
                    by_leaf.emplace(tree);
                }
            }
            // On rows and curves the quick way fails for every city, and is given up.
            int misses = 0;
            for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
                City* const list = lists.data() + static_cast<std::size_t>(city) * width;
                if (LeafQuadrants::Found found;
                    by_leaf && misses < most_misses && by_leaf->find(city, found)) {
                    std::copy_n(found.begin(), width, list);
                    misses = 0;
                } else {
                    search.find(city, list);
                    ++misses;
                }
            }
        });
    });
    if (stop.requested()) {
        return {};
    }
    return lists;
}

} // namespace kdtour
