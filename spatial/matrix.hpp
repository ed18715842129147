#pragma once

#include "base/stop.hpp"
#include "spatial/costs.hpp"

#include <cmath>
#include <functional>

namespace kdtour {

/// How the user's costs become the whole numbers of a `Matrix`.
struct MatrixRules {
    bool is_open = false;  ///< one more city costs nothing to or from any other
    bool is_split = false; ///< the cities are entrances, and as many exits follow them

    bool is_real = false;   ///< some costs have fractions
    double cap = forbidden; ///< costlier costs count as this
    double scale = 1;       ///< by which they are then multiplied, and rounded

    Cost least = 0;               ///< no allowed edge costs less, nor is this above 0
    Cost most = 0;                ///< nor does any cost more
    Cost penalty = infinite_cost; ///< for a forbidden connection, if there is any
    Cost barrier = infinite_cost; ///< between two entrances, or two exits
};

/// Some cities' costs from one city. Any other city has no allowed edge to it.
struct MatrixRow {
    City city;
    std::span<const City> others; ///< the city itself may be among them
    std::span<const Cost> costs;
};

/// The symmetric whole costs that a search sees, as a view of the user's. Unless it is small, it
/// takes memory only for each city, and so do its selections.
class Matrix {
public:
    Matrix() = default;
    Matrix(Costs costs, const MatrixRules& rules);

    [[nodiscard]] City size() const { return static_cast<City>(numbers_.size()); }
    [[nodiscard]] const Costs& given() const { return costs_; }
    [[nodiscard]] const MatrixRules& rules() const { return rules_; }

    [[nodiscard]] Cost operator()(City a, City b) const {
        const Cost cost = square_ ? square_[numbers_[a] * side_ + numbers_[b]]
                                  : between_numbers(numbers_[a], numbers_[b]);
        return shifts_.empty() ? cost : cost + shifts_[a] + shifts_[b];
    }

    /// Whether it is the city that closes an open path, or a half of it.
    [[nodiscard]] bool is_extra(City city) const { return given_city(city) == costs_.size(); }

    /// Whether some connections are forbidden.
    [[nodiscard]] bool forbids() const { return rules_.penalty != infinite_cost; }

    /// The edges that a route may take cost less than this, and all others at least this.
    [[nodiscard]] Cost barred() const { return barred_; }
    [[nodiscard]] bool allows(City a, City b) const { return (*this)(a, b) < barred_; }

    /// No edge costs less, nor is this above 0.
    [[nodiscard]] Cost least() const { return rules_.least - 2 * widest_shift_; }

    /// No edge's cost exceeds this in absolute value.
    [[nodiscard]] Cost ceiling() const;

    /// Calls `body(other)` for each allowed edge of `city`, until it returns true, and says whether
    /// it did. In a sparse graph the time follows the city's edges.
    bool any_allowed(City city, const auto& body) const {
        const auto test = [&](City other) {
            return other != no_city && other != city && allows(city, other) && body(other);
        };
        const City opposite = is_exit(city) ? 0 : first_exit_;
        if (!costs_.is_sparse() || is_extra(city)) {
            return std::ranges::any_of(partners_of(city), test);
        }
        const auto test_given = [&](City other) { return test(cities_[opposite + other]); };
        return std::ranges::any_of(costs_.neighbours(given_city(city)), test_given) ||
               (rules_.is_open && test_given(costs_.size()));
    }

    /// Writes the costs from each of `cities` to all the `others`, row after row. Either list holds
    /// only entrances or only exits. Rows are quickest to read in groups, as they are stored.
    void read(std::span<const City> cities, std::span<const City> others, Cost* costs) const;

    /// Calls `body` for each city, in parallel, until `stop` fires.
    void for_each_row(const std::function<void(const MatrixRow&)>& body,
                      const Stop& stop = {}) const;

    /// The matrix whose city i is this one's `cities[i]`.
    [[nodiscard]] Matrix select(std::span<const City> cities) const;

    /// This one, with each city's number added to all of its edges. Nothing if they are so large
    /// that forbidden edges could pass for allowed ones.
    [[nodiscard]] std::optional<Matrix> shifted(std::vector<Cost> shifts) const;

private:
    /// From a stored number to a whole cost.
    struct Rounder {
        template <class Number>
        Cost operator()(Number stored) const {
            if (is_code(stored) || stored == forbidden) {
                return penalty;
            }
            if (is_whole) {
                return static_cast<Cost>(stored);
            }
            // This rounds as `std::llround` does, without a call to the library.
            const double scaled = std::min<double>(stored, cap) * scale;
            return static_cast<Cost>(scaled + std::copysign(0.5 - 0x1p-54, scaled));
        }

        Cost penalty = 0;
        double cap = 0;
        double scale = 0;
        bool is_whole = true; ///< the costs need neither the cap nor the scale
    };

    [[nodiscard]] Cost between_numbers(City a, City b) const;
    [[nodiscard]] bool is_exit(City city) const { return numbers_[city] >= first_exit_; }
    [[nodiscard]] City given_city(City city) const {
        return numbers_[city] - (is_exit(city) ? first_exit_ : 0);
    }

    /// The cities on the other side, or all if there are no sides, as they are stored.
    [[nodiscard]] std::span<const City> partners_of(City city) const {
        return !rules_.is_split ? std::span(stored_)
               : is_exit(city)  ? std::span(stored_).first(entrances_)
                                : std::span(stored_).subspan(entrances_);
    }

    void index_cities();
    void keep_whole();

    Costs costs_;
    MatrixRules rules_;
    Rounder rounder_;
    City first_exit_ = 0; ///< among the numbers; 0 unless it is split
    Cost barred_ = infinite_cost;
    Cost widest_shift_ = 0;

    /// A small matrix is also kept whole, by numbers, which makes its search a tenth faster.
    std::shared_ptr<const Cost[]> square_;
    City side_ = 0;

    std::vector<City> numbers_; ///< by city: its number before any selection
    std::vector<Cost> shifts_;  ///< by city, or none
    std::vector<City> stored_;  ///< the cities by ascending number
    std::vector<City> cities_;  ///< by number, or `no_city`; only for a sparse graph
    std::size_t entrances_ = 0;
};

} // namespace kdtour
