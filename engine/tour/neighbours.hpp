#pragma once

#include "base/buffer.hpp"
#include "base/passes.hpp"
#include "engine/model/instance.hpp"

#include <cassert>

namespace kdtour {

/// A city's two neighbours in a tour, the lower first, so that one comparison tells whether two
/// tours agree there.
struct NeighbourPair {
    City low = no_city;
    City high = no_city;

    [[nodiscard]] bool has(City city) const { return low == city || high == city; }

    /// Either may be `no_city`, which stands for a loose end.
    void replace(City old_one, City new_one) {
        assert(has(old_one));
        const City kept = low == old_one ? high : low;
        low = std::min(kept, new_one);
        high = std::max(kept, new_one);
    }

    friend bool operator==(const NeighbourPair&, const NeighbourPair&) = default;
};

using TourNeighbours = Buffer<NeighbourPair>;

[[nodiscard]] inline TourNeighbours neighbours_in(const Order& tour) {
    TourNeighbours neighbours(tour.size());
    for_each_index(tour.size(), [&](std::size_t i) {
        const City before = tour[(i == 0 ? tour.size() : i) - 1];
        const City after = tour[i + 1 == tour.size() ? 0 : i + 1];
        neighbours[tour[i]] = {std::min(before, after), std::max(before, after)};
    });
    return neighbours;
}

/// `neighbours[city]` gives the `NeighbourPair` to change.
void exchange_edges(auto& neighbours, std::span<const Edge> removed, std::span<const Edge> added) {
    for (const auto [a, b] : removed) {
        neighbours[a].replace(b, no_city);
        neighbours[b].replace(a, no_city);
    }
    for (const auto [a, b] : added) {
        neighbours[a].replace(no_city, b);
        neighbours[b].replace(no_city, a);
    }
}

/// One tour of a population.
struct Member {
    Order order;
    TourNeighbours neighbours;
    Cost length = 0;
};

} // namespace kdtour
