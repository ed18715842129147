#pragma once

#include "engine/model/instance.hpp"

#include <array>

namespace kdtour {

/// The fixed edges by city. Takes no memory when there are none.
class FixedEdges {
public:
    FixedEdges() = default;

    /// The edges must pass `fixed_edge_fault`.
    FixedEdges(City size, std::span<const Edge> edges);

    [[nodiscard]] bool empty() const { return partners_.empty(); }

    [[nodiscard]] bool contains(City a, City b) const {
        return !empty() && (partners_[a][0] == b || partners_[a][1] == b);
    }

    /// The cities fixed to `city`, padded with `no_city`.
    [[nodiscard]] std::array<City, 2> partners(City city) const {
        return empty() ? std::array{no_city, no_city} : partners_[city];
    }

    /// Whether the city has fewer than two fixed edges, and so can take another edge.
    [[nodiscard]] bool has_room(City city) const { return partners(city)[1] == no_city; }

    /// Each edge once, lower city first.
    [[nodiscard]] std::vector<Edge> edges() const;

    /// `order` with every fixed path laid down whole, where the first of its ends stood.
    /// A tour that holds all the edges already comes back as it is.
    [[nodiscard]] Order enforce(Order order) const;

private:
    [[nodiscard]] bool all_held_by(const Order& order) const;

    std::vector<std::array<City, 2>> partners_;
};

} // namespace kdtour
