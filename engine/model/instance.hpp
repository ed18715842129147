#pragma once

#include "spatial/space.hpp"

#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace kdtour {

inline void require(bool holds, const char* message) {
    if (!holds) {
        throw std::invalid_argument(message);
    }
}

/// Cities in visiting order, each once. The last is joined to the first.
using Order = std::vector<City>;

/// The one problem type: cities, a metric, and edges that every tour must hold.
struct Instance {
    Space space;
    std::vector<Edge> fixed_edges;
    bool is_split = false; ///< it stands for asymmetric costs (engine/model/split_cities.hpp)

    [[nodiscard]] City size() const { return space.size; }
    [[nodiscard]] City unsplit_size() const { return is_split ? size() / 2 : size(); }
};

/// Why no tour can hold these edges, or nothing if one can. Messages count cities from 1.
[[nodiscard]] std::optional<std::string> fixed_edge_fault(City size, std::span<const Edge> edges);

/// Throws `std::invalid_argument` if there is no city, no tour can hold the fixed edges, or the
/// costs are too large to add up.
void check_solvable(const Instance& instance);

/// Why `order` is not a tour of the instance, or nothing if it is. Messages count cities from 1.
[[nodiscard]] std::optional<std::string> tour_fault(const Instance& instance,
                                                    std::span<const City> order);

/// The length of the closed tour, fixed edges included. One city has length 0.
[[nodiscard]] Cost tour_length(const Space& space, std::span<const City> order);

/// The cities 0 to `size` - 1.
[[nodiscard]] Order identity_order(City size);

/// The position of each city in `order`.
[[nodiscard]] std::vector<City> positions_of(std::span<const City> order);

} // namespace kdtour
