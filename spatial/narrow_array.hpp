#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <memory>
#include <span>
#include <type_traits>

namespace kdtour {

/// From the narrowest on.
enum class NumberType : std::uint8_t { int8, int16, int32, float32, float64 };

/// Calls `body` with a zero of that type.
template <class Body>
[[gnu::always_inline]] inline decltype(auto) with_type(NumberType type, Body&& body) {
    if (type == NumberType::int32) {
        return body(std::int32_t{});
    }
    if (type == NumberType::int16) {
        return body(std::int16_t{});
    }
    if (type == NumberType::float64) {
        return body(double{});
    }
    return type == NumberType::int8 ? body(std::int8_t{}) : body(float{});
}

/// What the highest values of an integer type stand for, from the top down.
inline constexpr std::array coded_numbers{std::numeric_limits<double>::infinity(),
                                          -std::numeric_limits<double>::infinity(),
                                          std::numeric_limits<double>::quiet_NaN()};

template <class Number>
[[nodiscard]] bool is_code(Number stored) {
    return std::is_integral_v<Number> &&
           stored > std::numeric_limits<Number>::max() - std::ssize(coded_numbers);
}

/// From a number as it is stored to the double that it stands for.
struct AsDouble {
    template <class Number>
    double operator()(Number stored) const {
        return is_code(stored) ? coded_numbers[std::numeric_limits<Number>::max() - stored]
                               : stored;
    }
};

/// Numbers that another owns.
struct NumberView {
    const void* data = nullptr;
    NumberType type = NumberType::int8;

    /// `convert` takes the number in its own type.
    [[nodiscard, gnu::always_inline]] auto at(std::size_t index, const auto& convert) const {
        return with_type(
            type, [&](auto zero) __attribute__((always_inline)) {
                return convert(static_cast<const decltype(zero)*>(data)[index]);
            });
    }

    [[nodiscard]] double operator[](std::size_t index) const { return at(index, AsDouble()); }

    [[nodiscard]] std::size_t width() const {
        return with_type(type, [](auto zero) { return sizeof(zero); });
    }
};

/// Doubles, kept in the narrowest type that holds them all exactly. It grows and widens in place,
/// so that it never takes the memory of two copies.
class NarrowArray {
public:
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] NumberView view() const { return {bytes_.get(), type_}; }

    void append(std::span<const double> values) { write(size_, values); }

    /// Puts `values` from `first` on. Where that leaves a gap, the gap holds nothing of use yet.
    void write(std::size_t first, std::span<const double> values);

private:
    struct Free {
        void operator()(void* bytes) const { std::free(bytes); }
    };

    void reserve(std::size_t count, NumberType type);
    void widen(NumberType type);

    std::unique_ptr<void, Free> bytes_;
    std::size_t capacity_ = 0; ///< in bytes
    std::size_t size_ = 0;
    NumberType type_ = NumberType::int8;
};

} // namespace kdtour
