#pragma once

#include "base/types.hpp"

#include <cassert>
#include <vector>

namespace kdtour {

/// The cities that a search has yet to look at: first in, first out, each at most once.
class ActiveQueue {
public:
    explicit ActiveQueue(City size) : ring_(size + 1), queued_(size) {}

    [[nodiscard]] bool empty() const { return front_ == back_; }

    void push(City city) {
        if (queued_[city] == 0) {
            queued_[city] = 1;
            ring_[back_] = city;
            advance(back_);
        }
    }

    City pop() {
        assert(!empty());
        const City city = ring_[front_];
        advance(front_);
        queued_[city] = 0;
        return city;
    }

private:
    void advance(std::size_t& index) const { index = index + 1 == ring_.size() ? 0 : index + 1; }

    std::vector<City> ring_;
    std::vector<std::int16_t> queued_; ///< not char, whose stores may alias everything else
    std::size_t front_ = 0;
    std::size_t back_ = 0;
};

} // namespace kdtour
