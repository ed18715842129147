#pragma once

#include "base/buffer.hpp"
#include "base/passes.hpp"
#include "base/types.hpp"

#include <span>
#include <vector>

namespace kdtour {

/// A search multiplies each cost by `scale`, and adds the numbers of the edge's two cities. That
/// changes no tour's rank, but good edges stand out more.
struct Penalties {
    std::vector<Cost> by_city; ///< or none
    Cost scale = 1;            ///< above 1 where whole units of cost would be too coarse

    [[nodiscard]] bool empty() const { return by_city.empty(); }

    [[nodiscard]] Cost on(City a, City b) const { return empty() ? 0 : by_city[a] + by_city[b]; }
    [[nodiscard]] Cost price(Cost cost, City a, City b) const { return cost * scale + on(a, b); }

    /// Those of `cities`, by their places in that list.
    [[nodiscard]] Penalties select(std::span<const City> cities) const {
        Penalties selected{std::vector<Cost>(empty() ? 0 : cities.size()), scale};
        for_each_index(selected.by_city.size(),
                       [&](std::size_t i) { selected.by_city[i] = by_city[cities[i]]; });
        return selected;
    }
};

/// The edges that a search may add: one flat array, shared read-only by all restarts. It holds no
/// costs, since each search prices the cities that it works on.
struct Candidates {
    int width = 0;

    /// `width` distinct others for each city, most promising first. A city with fewer allowed edges
    /// has `no_city` in the last places.
    Buffer<City> cities;

    Penalties penalties = {}; ///< those of a whole instance sum to 0

    /// The lists hold only alpha-near edges, and so few that a search can go deep on them.
    bool is_narrow = false;

    [[nodiscard]] std::span<const City> of(City city) const { return first(city, width); }

    /// At most `count`, which must not exceed the width.
    [[nodiscard]] std::span<const City> first(City city, std::size_t count) const {
        const City* list = cities.data() + static_cast<std::size_t>(city) * width;
        while (count > 0 && list[count - 1] == no_city) {
            --count;
        }
        return {list, count};
    }
};

} // namespace kdtour
