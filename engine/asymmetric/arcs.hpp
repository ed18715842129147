#pragma once

#include "base/buffer.hpp"
#include "engine/model/instance.hpp"

#include <algorithm>

namespace kdtour {

/// The one-way costs inside a split instance: a matrix of 2m cities in which entrance i is fixed to
/// exit m + i at no cost, and the arc from i to j is the edge from exit m + i to entrance j.
class Arcs {
public:
    explicit Arcs(const Instance& split)
        : matrix_(split.space.matrix), size_(split.size() / 2), entrances_(identity_order(size_)),
          fixed_next_(size_, no_city) {
        for (const auto [a, b] : split.fixed_edges) {
            const City from = std::max(a, b) - size_;
            if (const City to = std::min(a, b); from != to) {
                fixed_next_[from] = to;
            }
        }
    }

    [[nodiscard]] City size() const { return size_; }

    [[nodiscard]] Cost cost(City from, City to) const { return matrix_(size_ + from, to); }

    /// The costs of the arcs that leave `from`.
    [[nodiscard]] Buffer<Cost> row(City from) const {
        Buffer<Cost> costs(size_);
        matrix_.read(std::array{size_ + from}, entrances_, costs.data());
        return costs;
    }

    /// The city that must follow `from`, or `no_city`.
    [[nodiscard]] City fixed_next(City from) const { return fixed_next_[from]; }

private:
    const Matrix& matrix_;
    City size_;
    Order entrances_;
    std::vector<City> fixed_next_;
};

/// The city that an arc or a path leads to, at a cost.
struct ArcHead {
    Cost cost = infinite_cost;
    City to = no_city;

    friend auto operator<=>(const ArcHead&, const ArcHead&) = default; // NOLINT(*-use-nullptr)
};

} // namespace kdtour
