#include "engine/model/instance.hpp"

#include "base/passes.hpp"
#include "spatial/metric.hpp"

#include <atomic>
#include <cstdlib>
#include <numeric>

namespace kdtour {
namespace {

std::string describe(City city) {
    return std::to_string(std::int64_t{city} + 1);
}

std::string describe(Edge edge) {
    return "the fixed edge " + describe(edge.a) + "-" + describe(edge.b);
}

} // namespace

std::optional<std::string> fixed_edge_fault(City size, std::span<const Edge> edges) {
    if (edges.empty()) {
        return std::nullopt;
    }
    std::vector<std::uint8_t> degree(size);
    std::vector<City> other_end(size);
    std::iota(other_end.begin(), other_end.end(), 0);
    City placed = 0;
    for (const Edge edge : edges) {
        if (edge.a < 0 || edge.a >= size || edge.b < 0 || edge.b >= size) {
            return describe(edge) + " names a city that does not exist";
        }
        if (edge.a == edge.b) {
            return describe(edge) + " joins a city to itself";
        }
        if (++degree[edge.a] > 2 || ++degree[edge.b] > 2) {
            return describe(edge) + " gives a city three fixed edges";
        }
        const City end_a = other_end[edge.a];
        const City end_b = other_end[edge.b];
        if (++placed < size && end_a == edge.b) {
            return describe(edge) + " closes a cycle that leaves cities out";
        }
        other_end[end_a] = end_b;
        other_end[end_b] = end_a;
    }
    return std::nullopt;
}

void check_solvable(const Instance& instance) {
    require(instance.size() >= 1, "the instance has no cities");
    if (const auto fault = fixed_edge_fault(instance.size(), instance.fixed_edges)) {
        throw std::invalid_argument(*fault);
    }
    require(instance.space.cost_ceiling() * instance.size() <= max_tour_cost,
            "the costs are too large to add up in 64 bits");
}

std::optional<std::string> tour_fault(const Instance& instance, std::span<const City> order) {
    const City size = instance.size();
    std::vector<bool> visited(size);
    for (const City city : order) {
        if (city < 0 || city >= size) {
            return "city " + describe(city) + " does not exist";
        }
        if (visited[city]) {
            return "city " + describe(city) + " is visited twice";
        }
        visited[city] = true;
    }
    if (std::ssize(order) != size) {
        return "the tour visits " + std::to_string(order.size()) + " of " + std::to_string(size) +
               " cities";
    }
    if (instance.fixed_edges.empty()) {
        return std::nullopt;
    }
    const std::vector<City> position = positions_of(order);
    for (const Edge edge : instance.fixed_edges) {
        const City apart = std::abs(position[edge.a] - position[edge.b]);
        if (apart != 1 && apart != size - 1) {
            return describe(edge) + " is missing";
        }
    }
    return std::nullopt;
}

Cost tour_length(const Space& space, std::span<const City> order) {
    if (order.size() < 2) {
        return 0;
    }
    std::atomic<Cost> length = space.cost(order.back(), order.front());
    parallel_blocks(order.size() - 1, 2 * light_block, [&](std::size_t begin, std::size_t end) {
        length += with_metric(space, [&](const auto cost) {
            Cost sum = 0;
            for (std::size_t i = begin; i < end; ++i) {
                sum += cost(order[i], order[i + 1]);
            }
            return sum;
        });
    });
    return length;
}

Order identity_order(City size) {
    auto order = large_vector<Order>(size);
    for_each_index(size, [&](City city) { order[city] = city; });
    return order;
}

std::vector<City> positions_of(std::span<const City> order) {
    auto position = large_vector<std::vector<City>>(order.size());
    for_each_index(static_cast<City>(order.size()), [&](City i) { position[order[i]] = i; });
    return position;
}

} // namespace kdtour
