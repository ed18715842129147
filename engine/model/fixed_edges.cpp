#include "engine/model/fixed_edges.hpp"

#include <cassert>

namespace kdtour {

FixedEdges::FixedEdges(City size, std::span<const Edge> edges) {
    if (edges.empty()) {
        return;
    }
    partners_.assign(size, {no_city, no_city});
    for (const auto [a, b] : edges) {
        assert(a != b && has_room(a) && has_room(b));
        partners_[a][partners_[a][0] == no_city ? 0 : 1] = b;
        partners_[b][partners_[b][0] == no_city ? 0 : 1] = a;
    }
}

std::vector<Edge> FixedEdges::edges() const {
    std::vector<Edge> all;
    for (City city = 0; city < std::ssize(partners_); ++city) {
        for (const City partner : partners_[city]) {
            if (partner > city) {
                all.push_back({city, partner});
            }
        }
    }
    return all;
}

bool FixedEdges::all_held_by(const Order& order) const {
    const std::size_t size = order.size();
    for (std::size_t i = 0; i < size; ++i) {
        for (const City partner : partners_[order[i]]) {
            if (partner != no_city && partner != order[(i + 1) % size] &&
                partner != order[(i + size - 1) % size]) {
                return false;
            }
        }
    }
    return true;
}

Order FixedEdges::enforce(Order order) const {
    if (empty() || all_held_by(order)) {
        return order;
    }
    Order tour;
    tour.reserve(order.size());
    std::vector<bool> placed(order.size());
    const auto lay_path = [&](City city) {
        while (city != no_city && !placed[city]) {
            placed[city] = true;
            tour.push_back(city);
            const auto [first, second] = partners_[city];
            city = first != no_city && !placed[first] ? first : second;
        }
    };
    for (const City city : order) {
        if (has_room(city)) {
            lay_path(city);
        }
    }
    lay_path(order.front()); // No path has an end when the fixed edges are the whole tour.
    assert(tour.size() == order.size() && all_held_by(tour));
    return tour;
}

} // namespace kdtour
