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
        at_ = board_.anchor(a, board_.tour.next(a));
        return at_.ab;
    }

    [[nodiscard]] Cost gain(City c, Cost ac) const {
        const City d = board_.tour.next(c);
        const Cost saved = at_.ab + board_.cost(c, d) - ac - board_.cost(at_.b, d);
        const bool possible = saved > 0 && c != at_.b && d != at_.a &&
                              !board_.is_fixed(at_.a, at_.b) && !board_.is_fixed(c, d);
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
        changed = {at_.a, at_.b, c, board_.tour.next(c)};
        board_.tour.flip(at_.b, c);
    }

private:
    Board<Tour, CostOf> board_;
    Anchor at_;
};

} // namespace kdtour
