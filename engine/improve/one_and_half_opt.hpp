#pragma once

// 1.5opt: move one city into another edge.
//
//     a - b ... p - c - d      becomes      a - c - b ... p - d

#include "engine/improve/board.hpp"

#include <algorithm>

namespace kdtour {

template <class Tour, class CostOf>
class OneAndHalfOpt {
public:
    explicit OneAndHalfOpt(Board<Tour, CostOf> board) : board_(board), detour_(board.tour.size()) {}

    /// The loop asks again whenever an edge of c changes, which keeps `detour_` up to date.
    Cost reach(City c) {
        const City p = board_.tour.prev(c);
        const City d = board_.tour.next(c);
        detour_[c] = board_.cost(p, c) + board_.cost(c, d) - board_.cost(p, d);
        return detour_[c];
    }

    Cost aim(City a) {
        a_ = a;
        b_ = board_.tour.next(a);
        ab_ = board_.cost(a, b_);
        return ab_;
    }

    [[nodiscard]] Cost gain(City c, Cost ac) const {
        const Cost saved = ab_ + detour_[c] - ac - board_.cost(c, b_);
        return saved > 0 && c != b_ && keeps_fixed_edges(c) ? saved : 0;
    }

    [[nodiscard]] bool tempts(const TourEdges& at_a, City c, Cost ac) const {
        return std::ranges::any_of(at_a, [&](TourEdge ab) {
            return ab.cost + detour_[c] > ac + board_.cost(c, ab.to) && c != ab.to;
        });
    }

    void make(City c, std::vector<City>& changed) {
        changed = {a_, b_, board_.tour.prev(c), c, board_.tour.next(c)};
        board_.move_after(a_, c);
    }

private:
    /// An edge from c to a or b leaves and enters again.
    [[nodiscard]] bool keeps_fixed_edges(City c) const {
        return !board_.is_fixed(a_, b_) &&
               std::ranges::all_of(board_.run.problem.fixed.partners(c), [&](City partner) {
                   return partner == no_city || partner == a_ || partner == b_;
               });
    }

    Board<Tour, CostOf> board_;
    std::vector<Cost> detour_; ///< what the tour saves by leaving each city out
    City a_ = no_city;
    City b_ = no_city;
    Cost ab_ = 0;
};

} // namespace kdtour
