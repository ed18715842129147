#include "engine/ascent/foreign_search.hpp"

#include "base/passes.hpp"

namespace kdtour {

ForeignSearch::ForeignSearch(const Space& space, const Penalties& weights)
    : space_(space), weights_(weights), bounds_(space) {
    if (space.has_points()) {
        with_box_tree(space, [&](auto tree) { tree_ = std::move(tree); });
    }
}

template <int Dims>
void ForeignSearch::summarise(const BoxTree<Dims>& tree, const Stop& /*stop*/) {
    const auto include = [](Summary& whole, const Summary& part) {
        if (part.least_penalty != infinite_cost) {
            const bool alike = whole.least_penalty == infinite_cost || whole.label == part.label;
            whole = {std::min(whole.least_penalty, part.least_penalty),
                     alike ? part.label : no_city};
        }
    };
    summaries_.resize(2 * tree.first_leaf());
    // A task takes a whole subtree, from its leaves up.
    const std::size_t subtrees = std::max<std::size_t>(1, tree.first_leaf() / 256);
    const auto gather = [&](std::size_t first, std::size_t count) {
        for (first /= 2, count /= 2; count > 0; first /= 2, count /= 2) {
            for (std::size_t node = first; node < first + count; ++node) {
                include(summaries_[node] = summaries_[2 * node], summaries_[2 * node + 1]);
            }
        }
    };
    const std::size_t leaves = tree.first_leaf() / subtrees;
    parallel_blocks(tree.first_leaf(), leaves, [&](std::size_t begin, std::size_t end) {
        std::fill_n(&summaries_[tree.first_leaf() + begin], leaves, Summary{});
        const City last = std::min(space_.size, static_cast<City>(end) * BoxTree<Dims>::leaf_size);
        for (City city = static_cast<City>(begin) * BoxTree<Dims>::leaf_size; city < last; ++city) {
            if (labels_[city] != no_city) {
                include(summaries_[tree.leaf_of(city)], {weights_.by_city[city], labels_[city]});
            }
        }
        gather(tree.first_leaf() + begin, leaves);
    });
    gather(subtrees, subtrees);
}

void ForeignSearch::consider(City other, WeightedEdge& best) const {
    const Cost weight = weights_.price(space_.cost(best.edge.a, other), best.edge.a, other);
    if (weight < best.weight) {
        best = {weight, {best.edge.a, other}};
    }
}

template <int Dims>
void ForeignSearch::improve(const BoxTree<Dims>& tree, WeightedEdge& best) const {
    const City city = best.edge.a;
    const auto may_beat = [&](const typename BoxTree<Dims>::Box& box, Cost penalty) {
        const Cost cost = bounds_.least(CostBounds::least_gaps(tree.place(city), box));
        return cost * weights_.scale + weights_.by_city[city] + penalty < best.weight;
    };
    tree.search(
        city,
        [&](std::size_t node, double /*squared_distance*/) {
            const Summary summary = summaries_[node];
            return summary.label != labels_[city] && summary.least_penalty != infinite_cost &&
                   may_beat(tree.box(node), summary.least_penalty);
        },
        [&](City other, double /*squared_distance*/) {
            if (labels_[other] != labels_[city] && labels_[other] != no_city &&
                may_beat({tree.place(other), tree.place(other)}, weights_.by_city[other])) {
                consider(other, best);
            }
        });
}

// An edge that a row leaves out is barred, and of those the lightest leads to the lowest penalty.
void ForeignSearch::summarise(std::monostate /*matrix*/, const Stop& stop) {
    const auto lowest_outside = [&](City label) {
        City lowest = no_city;
        for (City city = 0; city < space_.size; ++city) {
            if (labels_[city] != no_city && labels_[city] != label &&
                (lowest == no_city || weights_.by_city[city] < weights_.by_city[lowest])) {
                lowest = city;
            }
        }
        return lowest;
    };
    const Matrix& matrix = space_.matrix;
    const City lowest = lowest_outside(no_city);
    const City runner_up = lowest_outside(labels_[lowest]);
    lightest_.assign(space_.size, {});
    const auto scan = [&](const MatrixRow& row) {
        const City label = labels_[row.city];
        WeightedEdge best;
        if (matrix.barred() != infinite_cost) {
            const City other = label == labels_[lowest] ? runner_up : lowest;
            best = {weights_.price(matrix.barred(), row.city, other), {row.city, other}};
        }
        for (std::size_t i = 0; i < row.others.size(); ++i) {
            const City other = row.others[i];
            const Cost weight = weights_.price(row.costs[i], row.city, other);
            if (weight < best.weight && labels_[other] != label && labels_[other] != no_city) {
                best = {weight, {row.city, other}};
            }
        }
        lightest_[row.city] = best;
    };
    matrix.for_each_row(scan, stop);
}

void ForeignSearch::improve(std::monostate /*matrix*/, WeightedEdge& best) const {
    if (const WeightedEdge& own = lightest_[best.edge.a]; own.weight < best.weight) {
        best = own;
    }
}

std::vector<WeightedEdge> ForeignSearch::lighter_edges(std::span<const City> labels,
                                                       std::span<const WeightedEdge> limits,
                                                       const Stop& stop) {
    constexpr std::size_t block = 128;
    labels_ = labels;
    std::visit([&](const auto& tree) { summarise(tree, stop); }, tree_);
    const auto found = map_blocks(labels.size(), block, [&](std::size_t begin, std::size_t end) {
        std::vector<WeightedEdge> edges;
        end = stop.requested() ? begin : end;
        for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
            if (labels[city] == no_city) {
                continue;
            }
            const bool follows = !edges.empty() && labels[edges.back().edge.a] == labels[city];
            WeightedEdge best{(follows ? edges.back() : limits[labels[city]]).weight,
                              {city, no_city}};
            std::visit([&](const auto& tree) { improve(tree, best); }, tree_);
            if (best.edge.b != no_city) {
                edges.push_back(best);
            }
        }
        return edges;
    });
    return concatenated<std::vector<WeightedEdge>>(found);
}

} // namespace kdtour
