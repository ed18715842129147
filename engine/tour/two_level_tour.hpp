#pragma once

#include "engine/model/instance.hpp"

namespace kdtour {

/// A tour as a ring of blocks, each a run of an array that may be read backwards. A flip cuts the
/// blocks at its two ends and reverses the ring between the cuts, without moving a city. When the
/// cuts have doubled the number of blocks, the array is laid out afresh. A flip thus costs
/// O(sqrt n), amortised. It has the interface of `ArrayTour`.
class TwoLevelTour {
public:
    explicit TwoLevelTour(Order order);

    [[nodiscard]] City size() const { return size_; }
    [[nodiscard]] City next(City city) const { return neighbour(city, step_); }
    [[nodiscard]] City prev(City city) const { return neighbour(city, -step_); }

    [[nodiscard]] bool holds(Edge edge) const {
        return next(edge.a) == edge.b || prev(edge.a) == edge.b;
    }

    [[nodiscard]] City steps(City from, City to) const {
        City apart = (position(to) - position(from)) * step_;
        apart += apart < 0 ? size_ : 0;
        return apart;
    }

    [[nodiscard]] bool between(City a, City b, City c) const { return steps(a, b) <= steps(a, c); }

    void flip(City first, City last);

    [[nodiscard]] Order order() const;

private:
    struct Block {
        City low;    ///< its first slot
        City high;   ///< its last slot
        City step;   ///< 1 if the ring passes it from `low` to `high`, else -1
        City origin; ///< the position of slot s is origin + step * s, modulo the size
        City rank;   ///< its place in `ring_`

        [[nodiscard]] City entry() const { return step > 0 ? low : high; }
        [[nodiscard]] City exit() const { return step > 0 ? high : low; }
        [[nodiscard]] City count() const { return high - low + 1; }
    };

    [[nodiscard]] City position(City city) const {
        const Block& block = blocks_[block_[city]];
        const City at = block.origin + block.step * slot_[city];
        return at >= size_ ? at - size_ : at;
    }

    /// The city one step along the ring (`way` = 1) or against it (-1).
    [[nodiscard]] City neighbour(City city, City way) const {
        const Block& block = blocks_[block_[city]];
        const City slot = slot_[city] + way * block.step;
        if (slot >= block.low && slot <= block.high) [[likely]] {
            return cities_[slot];
        }
        const Block& beside = blocks_[ring_[wrap_rank(block.rank + way)]];
        return cities_[way > 0 ? beside.entry() : beside.exit()];
    }

    [[nodiscard]] City wrap_rank(City rank) const {
        const auto count = static_cast<City>(ring_.size());
        return rank < 0 ? rank + count : rank >= count ? rank - count : rank;
    }

    [[nodiscard]] Order ring_order() const;
    void lay_out(Order order);
    void cut_before(City city);
    void reverse_ring(City rank, City count);

    std::vector<City> cities_;
    std::vector<City> slot_;
    std::vector<City> block_; ///< by city
    std::vector<Block> blocks_;
    std::vector<City> ring_;
    City size_;
    City step_ = 1; ///< -1 while the tour runs against the ring
    std::size_t block_limit_ = 0;
};

} // namespace kdtour
