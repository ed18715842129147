#include "engine/model/ordered_instance.hpp"

#include "base/passes.hpp"
#include "base/random.hpp"
#include "spatial/curve.hpp"

namespace kdtour {
namespace {

Order translated(std::span<const City> order, const std::vector<City>& numbers) {
    auto result = large_vector<Order>(order.size());
    for_each_index(order.size(), [&](std::size_t i) { result[i] = numbers[order[i]]; });
    return result;
}

} // namespace

OrderedInstance::OrderedInstance(const Instance& instance)
    : file_number(curve_order(instance.space)), is_split(instance.is_split) {
    space = instance.space.select(file_number);
    if (instance.fixed_edges.empty()) {
        return;
    }
    const std::vector<City> own_number = positions_of(file_number);
    std::vector<Edge> edges = instance.fixed_edges;
    for (Edge& edge : edges) {
        edge = {own_number[edge.a], own_number[edge.b]};
    }
    fixed = FixedEdges(size(), edges);
}

bool OrderedInstance::is_tour(const Order& order) const {
    Instance without_costs{{}, fixed.edges()};
    without_costs.space.size = size();
    return !tour_fault(without_costs, order);
}

Order OrderedInstance::curve_tour() const {
    return fixed.enforce(identity_order(size()));
}

Order OrderedInstance::connecting_tour() const {
    Order order = identity_order(size());
    if (!space.has_points() && !space.matrix.given().is_sparse()) {
        Random(1).shuffle(order);
    }
    return fixed.enforce(std::move(order));
}

Order OrderedInstance::from_file_numbers(std::span<const City> order) const {
    return translated(order, positions_of(file_number));
}

Order OrderedInstance::to_file_numbers(std::span<const City> order) const {
    return translated(order, file_number);
}

} // namespace kdtour
