#pragma once

#include "base/types.hpp"

#include <bit>
#include <span>
#include <vector>

namespace kdtour {

/// Some places in a tour, as one bit each.
class PlaceSet {
public:
    void clear(std::size_t places) { words_.assign(places / 64 + 1, 0); }
    void insert(City place) { words_[place >> 6] |= std::uint64_t{1} << (place & 63); }

    /// Lists them in ascending order, after which `rank` works.
    std::span<const City> list() {
        listed_.clear();
        before_.resize(words_.size());
        for (std::size_t i = 0; i < words_.size(); ++i) {
            before_[i] = static_cast<City>(listed_.size());
            for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
                listed_.push_back(static_cast<City>(64 * i) + std::countr_zero(word));
            }
        }
        return listed_;
    }

    /// How many lie before `place`.
    [[nodiscard]] City rank(City place) const {
        const std::uint64_t lower = (std::uint64_t{1} << (place & 63)) - 1;
        return before_[place >> 6] + std::popcount(words_[place >> 6] & lower);
    }

private:
    std::vector<std::uint64_t> words_;
    std::vector<City> before_; ///< by word
    std::vector<City> listed_;
};

} // namespace kdtour
