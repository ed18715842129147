#include "spatial/narrow_array.hpp"

#include "base/pages.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <new>

namespace kdtour {
namespace {

template <class Number>
bool type_holds(double value) {
    using Limits = std::numeric_limits<Number>;
    constexpr double highest =
        static_cast<double>(Limits::max()) - (Limits::is_integer ? coded_numbers.size() : 0);
    return value >= Limits::lowest() && value <= highest ? static_cast<Number>(value) == value
                                                         : !std::isfinite(value);
}

template <class Number>
Number encoded(double value) {
    if constexpr (std::is_integral_v<Number>) {
        if (!std::isfinite(value)) {
            const int code = value > 0 ? 0 : value < 0 ? 1 : 2;
            return static_cast<Number>(std::numeric_limits<Number>::max() - code);
        }
    }
    return static_cast<Number>(value);
}

bool holds_all(NumberType type, std::span<const double> values) {
    return with_type(type, [&](auto zero) {
        return std::ranges::all_of(values, [](double x) { return type_holds<decltype(zero)>(x); });
    });
}

} // namespace

void NarrowArray::write(std::size_t first, std::span<const double> values) {
    NumberType type = type_;
    while (!holds_all(type, values) ||
           (type == NumberType::float32 && type_ == NumberType::int32)) {
        type = static_cast<NumberType>(static_cast<int>(type) + 1);
    }
    const std::size_t size = std::max(size_, first + values.size());
    reserve(size, type);
    if (type != type_) {
        widen(type);
    }
    size_ = size;
    with_type(type_, [&]<class Number>(Number /*zero*/) {
        std::ranges::transform(values, static_cast<Number*>(bytes_.get()) + first,
                               [](double value) { return encoded<Number>(value); });
    });
}

// `realloc` moves a large block by its pages, with no copy, and pages that are never written take
// no memory.
void NarrowArray::reserve(std::size_t count, NumberType type) {
    const std::size_t needed = count * NumberView{nullptr, type}.width();
    if (needed > capacity_) {
        const std::size_t capacity = needed + needed / 8;
        void* grown = std::realloc(bytes_.get(), capacity);
        if (grown == nullptr) {
            throw std::bad_alloc();
        }
        static_cast<void>(bytes_.release());
        bytes_.reset(grown);
        capacity_ = capacity;
        ask_for_huge_pages(grown, capacity);
    }
}

// From the back, so that no number is overwritten before it is read.
void NarrowArray::widen(NumberType type) {
    const NumberView old = view();
    with_type(type, [&]<class Number>(Number /*zero*/) {
        for (std::size_t i = size_; i-- > 0;) {
            const auto wide = encoded<Number>(old[i]);
            std::memcpy(static_cast<Number*>(bytes_.get()) + i, &wide, sizeof(wide));
        }
    });
    type_ = type;
}

} // namespace kdtour
