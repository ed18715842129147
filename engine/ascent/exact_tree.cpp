// Boruvka's method on the complete graph. In each round the sparse graph proposes every
// component's lightest edge, and each city then searches for a lighter one.

#include "engine/ascent/ascent.hpp"

#include "base/buffer.hpp"
#include "base/passes.hpp"
#include "engine/ascent/foreign_search.hpp"

#include <cmath>

namespace kdtour {
namespace {

constexpr Cost finest_scale = Cost{1} << 16;
constexpr std::size_t offer_ranges = 32;

/// The sums stay within 64 bits: a tour's scaled cost is at most `max_tour_cost`, and the penalties
/// of a 1-tree add at most four times that.
Penalties integer_weights(const OrderedInstance& instance, std::span<const float> penalties) {
    const double ceiling = instance.space.cost_ceiling() + 1;
    Penalties weights{large_vector<std::vector<Cost>>(penalties.size()), finest_scale};
    while (weights.scale > 1 &&
           ceiling * instance.size() * static_cast<double>(weights.scale) > max_tour_cost) {
        weights.scale /= 2;
    }
    for_each_index(penalties.size(), [&](std::size_t city) {
        // Only differences count, and a long ascent can carry all penalties past these limits.
        const double own = static_cast<double>(penalties[city]) - penalties[0];
        const double penalty = std::fmax(-2 * ceiling, std::fmin(own, 2 * ceiling));
        weights.by_city[city] = std::llround(penalty * static_cast<double>(weights.scale));
    });
    return weights;
}

class Forest {
public:
    Forest(const OrderedInstance& instance, std::span<const float> penalties,
           std::span<const SparseEdge> graph)
        : instance_(instance), weights_(integer_weights(instance, penalties)),
          search_(instance.space, weights_), sets_(instance.size()), label_(instance.size()),
          lightest_(instance.size()), components_(instance.size()), merged_into_(instance.size()),
          pieces_(instance.size() - 1) {
        for (const Edge edge : instance.fixed.edges()) {
            take({weight(edge.a, edge.b), edge});
        }
        attach_hub();
        for_each_index(instance.size(), [&](City city) {
            const bool open = city != hub_of(instance) && free_ends(instance, city) > 0;
            label_[city] = open ? city : no_city;
            components_[city] = city;
        });
        proposals_ = map_blocks(graph.size(), light_block, [&](std::size_t begin, std::size_t end) {
            std::vector<WeightedEdge> edges;
            for (const SparseEdge edge : graph.subspan(begin, end - begin)) {
                if (is_optional(instance, edge.a, edge.b)) {
                    edges.push_back({weight(edge.a, edge.b), {edge.a, edge.b}});
                }
            }
            return edges;
        });
    }

    [[nodiscard]] bool spans() const { return pieces_ == 1; }

    /// Joins each component to its nearest. The forest is of no use once `stop` has fired.
    void grow(const Stop& stop) {
        relabel();
        offer_proposals();
        for (const WeightedEdge& found : search_.lighter_edges(label_, lightest_, stop)) {
            offer(found, 0, label_.size());
            missing_.push_back(
                {std::min(found.edge.a, found.edge.b), std::max(found.edge.a, found.edge.b)});
        }
        for (const City label : components_) {
            if (lightest_[label].edge.a != no_city) {
                take(lightest_[label]);
            }
        }
    }

    ExactTree finish() {
        const Cost total =
            weight_ - 2 * std::reduce(weights_.by_city.begin(), weights_.by_city.end());
        std::ranges::sort(missing_);
        missing_.erase(std::unique(missing_.begin(), missing_.end()), missing_.end());
        // Lengths are whole numbers, so the bound rounds up.
        return {total / weights_.scale + (total % weights_.scale > 0 ? 1 : 0), std::move(missing_)};
    }

private:
    [[nodiscard]] Cost weight(City a, City b) const {
        return weights_.price(instance_.space.cost(a, b), a, b);
    }

    void relabel() {
        std::erase_if(components_, [&](City label) {
            merged_into_[label] = sets_.find(label);
            return merged_into_[label] != label;
        });
        for_each_index(components_.size(), [&](std::size_t i) { lightest_[components_[i]] = {}; });
        for_each_index(instance_.size(), [&](City city) {
            label_[city] = label_[city] == no_city ? no_city : merged_into_[label_[city]];
        });
    }

    /// Each range of labels is one task's, which gets the offers to it in the order of the edges.
    void offer_proposals() {
        const std::size_t range = std::max(light_block / 2, 1 + label_.size() / offer_ranges);
        const auto offers =
            map_blocks(proposals_.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
                std::array<std::vector<WeightedEdge>, offer_ranges> by_range;
                std::erase_if(proposals_[i], [&](const WeightedEdge& proposal) {
                    return label_[proposal.edge.a] == label_[proposal.edge.b];
                });
                for (const WeightedEdge& edge : proposals_[i]) {
                    const std::size_t first = label_[edge.edge.a] / range;
                    const std::size_t second = label_[edge.edge.b] / range;
                    by_range[first].push_back(edge);
                    if (second != first) {
                        by_range[second].push_back(edge);
                    }
                }
                return by_range;
            });
        parallel_blocks(label_.size(), range, [&](std::size_t begin, std::size_t end) {
            for (const auto& by_range : offers) {
                for (const WeightedEdge& edge : by_range[begin / range]) {
                    offer(edge, begin, end);
                }
            }
        });
    }

    /// To the components at its ends, if their labels lie from `begin` to `end`.
    void offer(const WeightedEdge& edge, std::size_t begin, std::size_t end) {
        for (const std::size_t label : {label_[edge.edge.a], label_[edge.edge.b]}) {
            if (begin <= label && label < end && edge.weight < lightest_[label].weight) {
                lightest_[label] = edge;
            }
        }
    }

    /// Equal weights can make a round's edges close a cycle; then any one of them may be left out.
    void take(const WeightedEdge& taken) {
        const Edge edge = taken.edge;
        if (edge.a != hub_of(instance_) && edge.b != hub_of(instance_)) {
            if (!sets_.join(edge.a, edge.b)) {
                return;
            }
            --pieces_;
        }
        weight_ += taken.weight;
    }

    void attach_hub() {
        const City hub = hub_of(instance_);
        const auto nearest_in = [&](std::size_t begin, std::size_t end) {
            LightestTwo<Cost> two;
            for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
                if (is_optional(instance_, hub, city)) {
                    two.offer(weight(hub, city), city);
                }
            }
            return two;
        };
        LightestTwo<Cost> nearest;
        for (const LightestTwo<Cost>& two : map_blocks(label_.size(), light_block, nearest_in)) {
            nearest.offer(two);
        }
        for (int i = 0; i < free_ends(instance_, hub); ++i) {
            take({nearest.weights[i], {hub, nearest.cities[i]}});
        }
    }

    const OrderedInstance& instance_;
    Penalties weights_;
    ForeignSearch search_;
    Components sets_;
    Buffer<City> label_;            ///< each city's component, if it can take another edge
    Buffer<WeightedEdge> lightest_; ///< by component
    Buffer<City> components_;       ///< their labels
    Buffer<City> merged_into_;      ///< by the last round's label
    std::vector<std::vector<WeightedEdge>> proposals_; ///< in blocks
    std::vector<Edge> missing_;
    City pieces_;
    Cost weight_ = 0;
};

} // namespace

std::optional<ExactTree> exact_one_tree(const OrderedInstance& instance,
                                        std::span<const float> penalties,
                                        std::span<const SparseEdge> graph, const Stop& stop) {
    if (stop.requested()) {
        return std::nullopt;
    }
    Forest forest(instance, penalties, graph);
    while (!forest.spans()) {
        forest.grow(stop);
        if (stop.requested()) {
            return std::nullopt;
        }
    }
    return forest.finish();
}

} // namespace kdtour
