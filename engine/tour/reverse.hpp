#pragma once

#include "base/types.hpp"

namespace kdtour {

/// As `reverse_slots`, with vector instructions.
void reverse_many_slots(City* cities, City* slot_of, City low, City high);

/// Reverses `cities[low..high]` and keeps the index `slot_of` in step.
inline void reverse_slots(City* cities, City* slot_of, City low, City high) {
    // Below this many cities, the call and the set-up cost more than vectors save.
    constexpr City vector_threshold = 48;
    if (high - low >= vector_threshold) {
        reverse_many_slots(cities, slot_of, low, high);
        return;
    }
    for (; low < high; ++low, --high) {
        const City from_low = cities[low];
        const City from_high = cities[high];
        cities[low] = from_high;
        cities[high] = from_low;
        slot_of[from_high] = low;
        slot_of[from_low] = high;
    }
}

} // namespace kdtour
