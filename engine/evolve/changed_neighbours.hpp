#pragma once

#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// A tour's neighbours with a few edges exchanged. Only the changes take memory, so many threads
/// can each try their own on one parent.
class ChangedNeighbours {
public:
    /// Goes back to `original`, which must outlive the changes.
    void reset(const TourNeighbours& original) {
        original_ = original.data();
        for (const std::size_t slot : used_) {
            slots_[slot].city = no_city;
        }
        used_.clear();
    }

    [[nodiscard]] NeighbourPair at(City city) const {
        const Slot& slot = slots_[slot_of(city)];
        return slot.city == no_city ? original_[city] : slot.pair;
    }

    /// The pair to change, for `exchange_edges`.
    NeighbourPair& operator[](City city) {
        if (slots_[slot_of(city)].city == no_city) {
            if (4 * used_.size() > slots_.size()) {
                grow();
            }
            slots_[used_.emplace_back(slot_of(city))] = {city, original_[city]};
        }
        return slots_[slot_of(city)].pair;
    }

private:
    struct Slot {
        City city = no_city;
        NeighbourPair pair;
    };

    [[nodiscard]] std::size_t slot_of(City city) const {
        std::size_t slot = static_cast<std::uint32_t>(city) * 0x9e3779b1U >> shift_;
        while (slots_[slot].city != no_city && slots_[slot].city != city) {
            slot = (slot + 1) & (~0U >> shift_);
        }
        return slot;
    }

    void grow() {
        std::vector<Slot> old(2 * slots_.size());
        old.swap(slots_);
        --shift_;
        for (std::size_t& slot : used_) {
            const Slot moved = old[slot];
            slots_[slot = slot_of(moved.city)] = moved;
        }
    }

    const NeighbourPair* original_ = nullptr;
    unsigned shift_ = 23;
    std::vector<Slot> slots_ = std::vector<Slot>(512); ///< a hash table, with linear probing
    std::vector<std::size_t> used_;
};

} // namespace kdtour
