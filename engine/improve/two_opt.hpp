#pragma once

// 2opt: exchange two edges, which reverses the path between them.
//
//     a - b ... c - d      becomes      a - c ... b - d

#include "engine/improve/board.hpp"

#include <algorithm>

namespace kdtour {

template <class Tour, class CostOf>
class TwoOpt {
public:
    explicit TwoOpt(Board<Tour, CostOf> board) : board_(board) {}

    [[nodiscard]] Cost reach(City c) const {
        return std::max(board_.cost(c, board_.tour.prev(c)), board_.cost(c, board_.tour.next(c)));
    }

    Cost aim(City a) {
        a_ = a;
        b_ = board_.tour.next(a);
        ab_ = board_.cost(a, b_);
        return ab_;
    }

    [[nodiscard]] Cost gain(City c, Cost ac) const {
        const City d = board_.tour.next(c);
        const Cost saved = ab_ + board_.cost(c, d) - ac - board_.cost(b_, d);
        const bool possible =
            saved > 0 && c != b_ && d != a_ && !board_.is_fixed(a_, b_) && !board_.is_fixed(c, d);
        return possible ? saved : 0;
    }

    [[nodiscard]] bool tempts(const TourEdges& at_a, City c, Cost ac) const {
        bool gains = false;
        for (const auto [d, cd] : board_.edges_at(c)) {
            for (const auto [b, ab] : at_a) {
                gains |= ab + cd > ac + board_.cost(b, d) && b != d;
            }
        }
        return gains;
    }

    void make(City c, std::vector<City>& changed) {
        changed = {a_, b_, c, board_.tour.next(c)};
        board_.tour.flip(b_, c);
    }

private:
    Board<Tour, CostOf> board_;
    City a_ = no_city;
    City b_ = no_city;
    Cost ab_ = 0;
};

} // namespace kdtour
