// No coefficient is above the weights of the cut's sets that the edge leaves. So let a city's
// weight be its own dual value plus, for each set that holds it, that set's weight times its dual
// value. Then
//
//     reduced cost of uv >= cost - weight(u) - weight(v) + 2 * (the sets that hold both),
//
// and a tree of boxes can bound that for all v of a node. Each node knows its heaviest city, and
// the sets that hold all of it but not all of its parent. Without the last term, a cluster's great
// dual value would make every edge inside it look cheap.

#include "exact/proof/near_edges.hpp"

#include "base/passes.hpp"

namespace kdtour::exact {
namespace {

constexpr City leaf_size = BoxTree<3>::leaf_size;

class WeightedTree {
public:
    WeightedTree(const CostTree& tree, const Duals& duals, const Graph& fixed)
        : tree_(tree), fixed_(fixed), cities_(fixed.size()), scale_(duals.scale()),
          first_leaf_(tree.boxes().first_leaf()), weights_(cities_ + 1),
          heaviest_(2 * first_leaf_, none), covers_(2 * first_leaf_) {
        for (const auto& [cut, value] : duals.by_cut) {
            for (std::size_t i = 0; i < cut->set_count(); ++i) {
                add_set({cut->set(i), Wide{value} * cut->weight(i)});
            }
        }
        Wide of_sets = 0;
        for (City city = 0; city < cities_; ++city) {
            of_sets += weights_[city];
            weights_[city] = is_full(city) ? none : of_sets + duals.by_city[city];
            Wide& leaf = heaviest_[tree.boxes().leaf_of(city)];
            leaf = std::max(leaf, weights_[city]);
        }
        for (std::size_t node = first_leaf_ - 1; node > 0; --node) {
            heaviest_[node] = std::max(heaviest_[2 * node], heaviest_[2 * node + 1]);
        }
    }

    /// Appends the edges from `city` to higher ones, in order.
    void search(City city, Wide limit, std::vector<Edge>& edges) const {
        if (!is_full(city)) {
            descend(city, 1, first_leaf_, limit + weights_[city], edges);
        }
    }

private:
    static constexpr Wide none = -(Wide{1} << 120);

    struct Cover {
        CitySet set;
        Wide value;
    };

    [[nodiscard]] bool is_full(City city) const { return fixed_.arcs(city).size() >= 2; }

    /// Notes the weights as differences from city to city.
    void add_set(Cover cover) {
        for (const auto [begin, end] : cover.set) {
            weights_[begin] += cover.value;
            weights_[end] -= cover.value;
            std::size_t low = first_leaf_ + (begin + leaf_size - 1) / leaf_size;
            std::size_t high = first_leaf_ + (end == cities_ ? first_leaf_ : end / leaf_size);
            for (; low < high; low /= 2, high /= 2) {
                if (low % 2 == 1) {
                    covers_[low++].push_back(cover);
                }
                if (high % 2 == 1) {
                    covers_[--high].push_back(cover);
                }
            }
        }
    }

    /// `slack` is the most that the cost may exceed the other city's weight.
    void descend(City city, std::size_t node, std::size_t leaves, Wide slack,
                 std::vector<Edge>& edges) const {
        const auto begin = static_cast<std::int64_t>((node * leaves - first_leaf_) * leaf_size);
        const auto end = std::min<std::int64_t>(begin + leaves * leaf_size, cities_);
        if (end <= city + 1 || heaviest_[node] == none) {
            return;
        }
        const Wide least = tree_.least_cost(city, node) * scale_ - heaviest_[node];
        for (auto cover = covers_[node].begin(); least <= slack && cover != covers_[node].end();
             ++cover) {
            slack -= contains(cover->set, city) ? 2 * cover->value : 0;
        }
        if (least > slack) {
            return;
        }
        if (leaves > 1) {
            descend(city, 2 * node, leaves / 2, slack, edges);
            descend(city, 2 * node + 1, leaves / 2, slack, edges);
            return;
        }
        for (City other = std::max(city + 1, static_cast<City>(begin)); other < end; ++other) {
            if (tree_.space().cost(city, other) * scale_ - weights_[other] <= slack &&
                std::ranges::count(fixed_.arcs(city), other, &Graph::Arc::to) == 0) {
                edges.push_back({city, other});
            }
        }
    }

    const CostTree& tree_;
    const Graph& fixed_;
    City cities_;
    Wide scale_;
    std::size_t first_leaf_;
    std::vector<Wide> weights_; ///< `none` for a city that takes no further edge
    std::vector<Wide> heaviest_;
    std::vector<std::vector<Cover>> covers_;
};

} // namespace

NearEdges near_edges(const CostTree& tree, const Duals& duals, const Graph& fixed, Wide limit,
                     std::size_t per_city, const Stop& stop) {
    constexpr std::size_t block = 256;
    const WeightedTree weighted(tree, duals, fixed);
    std::atomic<bool> is_whole = true;
    const auto list_at = [&](City city, std::vector<Edge>& edges) {
        if (edges.size() > block * per_city || stop.requested()) {
            is_whole = false;
        } else {
            weighted.search(city, limit, edges);
        }
    };
    std::vector<Edge> edges = collect<Edge>(fixed.size(), list_at, block);
    return {std::move(edges), is_whole};
}

} // namespace kdtour::exact
