#pragma once

// A 1-tree is a spanning tree of all cities but one, the hub, plus two edges at the hub. Every
// tour is a 1-tree, so the cheapest 1-tree is a lower bound. Adding a penalty to all the edges of
// a city adds the same to every tour but changes which 1-tree is cheapest; Held and Karp's bound
// is the best that any penalties give. Here a 1-tree holds every fixed edge, and a city with two
// fixed edges takes no other.

#include "base/radix_sort.hpp"
#include "engine/model/ordered_instance.hpp"
#include "engine/tour/components.hpp"

#include <algorithm>

namespace kdtour {

/// An edge with `a` below `b`. A fixed edge costs minus infinity.
struct SparseEdge {
    City a;
    City b;
    float cost;
};

/// The wildcard has no place in space, so it is kept out of the spanning tree.
[[nodiscard]] inline City hub_of(const OrderedInstance& instance) {
    return instance.space.wildcard == no_city ? 0 : instance.space.wildcard;
}

/// How many of a city's two edges are not fixed.
[[nodiscard]] inline int free_ends(const OrderedInstance& instance, City city) {
    return static_cast<int>(std::ranges::count(instance.fixed.partners(city), no_city));
}

/// Whether a 1-tree is free to take or leave the edge.
[[nodiscard]] inline bool is_optional(const OrderedInstance& instance, City a, City b) {
    return a != b &&
           (instance.fixed.empty() || (free_ends(instance, a) > 0 && free_ends(instance, b) > 0 &&
                                       !instance.fixed.contains(a, b)));
}

/// The two lightest of the cities offered; of equals, the first.
template <class Weight>
struct LightestTwo {
    std::array<Weight, 2> weights{std::numeric_limits<Weight>::max(),
                                  std::numeric_limits<Weight>::max()};
    std::array<City, 2> cities{no_city, no_city};

    void offer(Weight weight, City city) {
        if (weight < weights[1]) {
            weights[1] = weight;
            cities[1] = city;
            if (weight < weights[0]) {
                std::swap(weights[0], weights[1]);
                std::swap(cities[0], cities[1]);
            }
        }
    }

    void offer(const LightestTwo& others) {
        offer(others.weights[0], others.cities[0]);
        offer(others.weights[1], others.cities[1]);
    }
};

} // namespace kdtour
