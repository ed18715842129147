#pragma once

#include "base/types.hpp"
#include "spatial/narrow_array.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace kdtour {

/// The cost of a connection that no route may use.
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

/// Which costs are stored, row by row. The triangles leave out the diagonal, and hold both ways.
enum class CostShape : std::uint8_t { square, lower, upper, sparse };

/// By masks: compilers make `std::minmax` a branch, which here would be a toss of a coin.
[[nodiscard]] inline Edge low_and_high(City a, City b) {
    const City excess = (a - b) & ~((a - b) >> 31);
    return {a - excess, b + excess};
}

/// A connection of a sparse graph.
struct Arc {
    City from = 0;
    City to = 0;
    double cost = 0;
};

/// The costs between cities as the user gave them: a table, or a sparse graph in which all other
/// connections are forbidden. They never change, and copies share their memory.
class Costs {
public:
    Costs() = default;

    /// A table, as `CostsBuilder` makes it.
    Costs(City size, CostShape shape, NarrowArray numbers);

    /// A table in the caller's memory, which must outlive all copies. Its diagonal is not read.
    Costs(City size, CostShape shape, NumberView numbers);

    /// Of several arcs between the same cities, the cheapest counts. With `mirrors`, an arc also
    /// gives the way back, unless that has its own. Many arcs become a table.
    Costs(City size, std::span<const Arc> arcs, bool mirrors);

    [[nodiscard]] City size() const { return size_; }
    [[nodiscard]] bool is_sparse() const { return shape_ == CostShape::sparse; }
    [[nodiscard]] bool is_triangle() const { return !is_sparse() && shape_ != CostShape::square; }

    /// How many numbers it holds, and the bytes of each.
    [[nodiscard]] std::size_t entries() const;
    [[nodiscard]] std::size_t entry_bytes() const;

    /// The cost between two different cities, as `convert` gives it from the stored number.
    [[nodiscard, gnu::always_inline]] auto at(City from, City to, const auto& convert) const {
        const std::int64_t index =
            is_sparse() ? place_of_arc(from, to) : Table(*this).index(from, to);
        return index < 0 ? convert(forbidden) : numbers_.at(index, convert);
    }

    /// 0 from a city to itself.
    [[nodiscard]] double operator()(City from, City to) const {
        return from == to ? 0 : at(from, to, AsDouble());
    }

    /// Ascending: the city itself, and all that it may have a connection with, either way.
    [[nodiscard]] std::span<const City> neighbours(City city) const {
        return is_sparse() ? std::span(heads_ + starts_[city], heads_ + starts_[city + 1])
                           : std::span(heads_, size_);
    }

    /// Those whose costs lie in the city's own row, and so are quick to read.
    [[nodiscard]] std::span<const City> stored_neighbours(City city) const {
        return shape_ == CostShape::lower   ? neighbours(city).first(city)
               : shape_ == CostShape::upper ? neighbours(city).subspan(city + 1)
                                            : neighbours(city);
    }

    /// Calls `body(cost)` with the fastest function that gives what `at` does, or 0 on the
    /// diagonal.
    template <class Body, class Convert = AsDouble>
    decltype(auto) with_reader(Body&& body, Convert convert = {}) const {
        if (is_sparse()) {
            return body([&](City from, City to) { return from == to ? 0 : at(from, to, convert); });
        }
        return with_type(numbers_.type, [&]<class Number>(Number /*zero*/) {
            const auto* numbers = static_cast<const Number*>(numbers_.data);
            return body([=, table = Table(*this)](City from, City to) {
                return from == to ? 0 : convert(numbers[table.index(from, to)]);
            });
        });
    }

    /// The first stored cost for which `test` holds.
    [[nodiscard]] std::optional<Arc> find(const auto& test) const {
        return with_reader([&](const auto& cost) -> std::optional<Arc> {
            for (City from = 0; from < size_; ++from) {
                for (const City to : stored_neighbours(from)) {
                    if (to != from && test(cost(from, to))) {
                        return Arc{from, to, cost(from, to)};
                    }
                }
            }
            return std::nullopt;
        });
    }

private:
    struct Storage;

    /// All that a loop needs to find an entry of a table, to be held in registers.
    struct Table {
        explicit Table(const Costs& costs) : starts(costs.starts_), shape(costs.shape_) {}

        [[nodiscard]] std::int64_t index(City from, City to) const {
            const auto [low, high] = low_and_high(from, to);
            return shape == CostShape::square  ? starts[from] + to
                   : shape == CostShape::upper ? starts[low] + high
                                               : starts[high] + low;
        }

        const std::int64_t* starts;
        CostShape shape;
    };

    /// Negative if the graph has no such arc.
    [[nodiscard]] std::int64_t place_of_arc(City from, City to) const;

    void take(Storage storage);

    std::shared_ptr<const Storage> storage_;
    NumberView numbers_;
    const std::int64_t* starts_ = nullptr; ///< of each row; in a table, where its column 0 would be
    const City* heads_ = nullptr;          ///< of each arc; in a table, all cities
    City size_ = 0;
    CostShape shape_ = CostShape::square;
};

/// Where a table's row would have its column 0.
[[nodiscard]] constexpr std::int64_t row_origin(CostShape shape, std::int64_t size,
                                                std::int64_t row) {
    return shape == CostShape::square  ? row * size
           : shape == CostShape::lower ? row * (row - 1) / 2
                                       : row * (2 * size - row - 3) / 2 - 1;
}

} // namespace kdtour
