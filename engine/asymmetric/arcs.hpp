#pragma once

#include "engine/model/instance.hpp"

#include <algorithm>

namespace kdtour {

/// The one-way costs inside a split instance: a matrix of 2m cities in which entrance i is fixed to
/// exit m + i at no cost, and the arc from i to j is the edge from exit m + i to entrance j.
class Arcs {
public:
    explicit Arcs(const Instance& split)
        : space_(split.space), size_(split.size() / 2), fixed_next_(size_, no_city) {
        for (const auto [a, b] : split.fixed_edges) {
            const City from = std::max(a, b) - size_;
            if (const City to = std::min(a, b); from != to) {
                fixed_next_[from] = to;
            }
        }
    }

    [[nodiscard]] City size() const { return size_; }

    /// The costs of the arcs that leave `from`.
    [[nodiscard]] const Cost* row(City from) const {
        return &space_.matrix[static_cast<std::size_t>(size_ + from) * space_.size];
    }

    /// The costs of the arcs that enter `to`.
    [[nodiscard]] const Cost* column(City to) const {
        return &space_.matrix[static_cast<std::size_t>(to) * space_.size + size_];
    }

    /// The city that must follow `from`, or `no_city`.
    [[nodiscard]] City fixed_next(City from) const { return fixed_next_[from]; }

private:
    const Space& space_;
    City size_;
    std::vector<City> fixed_next_;
};

/// The city that an arc or a path leads to, at a cost.
struct ArcHead {
    Cost cost = infinite_cost;
    City to = no_city;

    friend auto operator<=>(const ArcHead&, const ArcHead&) = default; // NOLINT(*-use-nullptr)
};

} // namespace kdtour
