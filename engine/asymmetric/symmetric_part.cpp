#include "engine/asymmetric/symmetric_part.hpp"

#include "engine/model/split_cities.hpp"
#include "spatial/costs_builder.hpp"

namespace kdtour {
namespace {

/// The costs of `size` cities, of which those past the given ones have an edge to every other.
Costs two_way_costs(const Costs& given, City size, const auto& cost) {
    if (!given.is_sparse()) {
        return tabulated(size, CostShape::lower, cost);
    }
    const Order all = identity_order(size);
    std::vector<Arc> edges;
    for (const City a : all) {
        for (const City b : a < given.size() ? given.neighbours(a) : all) {
            if (b < a) {
                edges.push_back({a, b, cost(a, b)});
            }
        }
    }
    return {size, edges, true};
}

} // namespace

SymmetricPart::SymmetricPart(const Instance& split, const Slope& slope)
    : split_(split), arcs_(split) {
    const Matrix& matrix = split.space.matrix;
    const bool is_open = matrix.rules().is_open;
    const City entrance = matrix.given().size();
    const City exit = entrance + 1;
    const auto range = std::ranges::minmax(slope.heights);
    offset_ = is_open ? range.max - range.min : 0;

    const auto cost = [&](City high, City low) -> double {
        if (high >= entrance) {
            return static_cast<double>(low == entrance ? 0
                                       : high == exit  ? range.max - slope.heights[low]
                                                       : slope.heights[low] - range.min);
        }
        const Cost out = arcs_.cost(high, low);
        return out < matrix.barred() ? static_cast<double>(out + arcs_.cost(low, high)) : forbidden;
    };
    MatrixRules rules{.least = 2 * matrix.rules().least,
                      .most = std::max(2 * matrix.rules().most, offset_)};
    if (matrix.forbids()) {
        rules.penalty = own_length(matrix.rules().penalty);
    }
    instance_.space = Space::from_matrix(
        {two_way_costs(matrix.given(), entrance + (is_open ? 2 : 0), cost), rules});

    int given_arcs = 0;
    for (City from = 0; from < arcs_.size(); ++from) {
        if (const City to = arcs_.fixed_next(from); to != no_city) {
            instance_.fixed_edges.push_back({from == entrance ? exit : from, to});
            given_arcs += from != entrance && to != entrance ? 1 : 0;
        }
    }
    if (is_open) {
        instance_.fixed_edges.push_back({entrance, exit});
    }
    may_turn_ = instance_.fixed_edges.empty();
    keeps_arcs_ = given_arcs + (is_open ? 1 : 0) <= 1;
    is_exact_ = keeps_arcs_ && slope.is_exact;
}

std::optional<Cost> SymmetricPart::directed_length(Cost length) const {
    const bool may_have_gap = instance_.space.matrix.forbids() &&
                              length > own_length(split_.space.matrix.rules().most * arcs_.size());
    return (is_exact_ || may_turn_) && !may_have_gap ? std::optional(directed_bound(length))
                                                     : std::nullopt;
}

Order SymmetricPart::directed(Order tour) const {
    std::erase(tour, arcs_.size()); // the exit of an open path's extra city
    Order forward = split_tour(with_arcs_kept(tour));
    std::ranges::reverse(tour);
    Order backward = split_tour(with_arcs_kept(std::move(tour)));
    const Space& space = split_.space;
    return tour_length(space, backward) < tour_length(space, forward) ? backward : forward;
}

Order SymmetricPart::undirected(const Order& tour) const {
    Order order = unsplit_tour(tour);
    if (instance_.size() > arcs_.size()) {
        order.insert(std::ranges::max_element(order) + 1, arcs_.size());
    }
    return order;
}

Order SymmetricPart::with_arcs_kept(Order order) const {
    const auto leads_on = [&](City a, City b) { return arcs_.fixed_next(b) != a; };
    if (const auto end = std::ranges::adjacent_find(order, leads_on); end != order.end()) {
        std::rotate(order.begin(), end + 1, order.end());
    }
    for (auto begin = order.begin(); begin != order.end();) {
        const auto last = std::adjacent_find(begin, order.end(), leads_on);
        const auto end = last == order.end() ? last : last + 1;
        std::reverse(std::exchange(begin, end), end);
    }
    return order;
}

} // namespace kdtour
