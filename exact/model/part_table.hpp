#pragma once

#include <cstdint>
#include <vector>

namespace kdtour::exact {

/// A whole cost between each two of a few parts of the cities, and 0 within a part.
class PartTable {
public:
    // Certificates rely on these never falling.
    static constexpr int most_parts = 17;
    static constexpr int highest_cost = 1000;

    PartTable() = default;
    explicit PartTable(int parts)
        : parts_(parts), costs_(static_cast<std::size_t>(parts) * parts) {}

    [[nodiscard]] int parts() const { return parts_; }
    [[nodiscard]] int operator()(int a, int b) const { return costs_[a * parts_ + b]; }

    void set(int a, int b, int cost) {
        costs_[a * parts_ + b] = costs_[b * parts_ + a] = static_cast<std::int16_t>(cost);
    }

    /// Whether no way over a third part is shorter than the direct one.
    [[nodiscard]] bool is_metric() const;

    /// The length of the shortest round trip through all of at least two parts.
    [[nodiscard]] int shortest_tour() const;

private:
    int parts_ = 0;
    std::vector<std::int16_t> costs_;
};

} // namespace kdtour::exact
