#pragma once

// 2path, 2-path-Opt: 2opt on two paths of L cities in place of two edges. Their inner cities are
// shared out afresh between the two new paths.
//
//     a - x - x - b ... c - y - y - d      may become      a - y - c ... b - x - y - x - d
//
// A path that holds a fixed edge is left alone.

#include "engine/improve/board.hpp"
#include "engine/improve/path_sharing.hpp"

#include <algorithm>

namespace kdtour {

template <class Tour, class CostOf>
class TwoPath {
public:
    explicit TwoPath(Board<Tour, CostOf> board)
        : board_(board), edges_(board.run.options.path_length - 1), sharing_(board.run.rank) {}

    [[nodiscard]] Cost reach(City c) const {
        return std::max(board_.cost(c, start_of_path(c)), board_.cost(c, end_of_path(c)));
    }

    Cost aim(City a) {
        a_ = a;
        b_ = end_of_path(a);
        ab_ = board_.cost(a, b_);
        return ab_;
    }

    Cost gain(City c, Cost ac) {
        const City d = end_of_path(c);
        if (ab_ + board_.cost(c, d) <= ac + board_.cost(b_, d) ||
            board_.tour.steps(a_, c) <= edges_ || board_.tour.steps(c, a_) <= edges_) {
            return 0;
        }
        inner_.clear();
        Cost old_length = 0;
        // Sharing long paths takes up to a millisecond, so each one polls the stop token.
        if (!take_path(a_, old_length) || !take_path(c, old_length) ||
            (edges_ > 3 && board_.run.stop.requested())) {
            return 0;
        }
        return old_length - sharing_.share(inner_, {a_, c}, {b_, d}, board_.cost);
    }

    void make(City c, std::vector<City>& changed) {
        changed.clear();
        for (City city : {a_, c}) {
            city = start_of_path(city);
            for (int step = 0; step <= 3 * edges_; ++step, city = board_.tour.next(city)) {
                changed.push_back(city);
            }
        }
        board_.tour.flip(b_, c);
        for (const int side : {0, 1}) {
            City place = side == 0 ? a_ : b_;
            for (const City city : sharing_.path(side)) {
                board_.move_after(place, city);
                place = city;
            }
        }
    }

private:
    [[nodiscard]] City start_of_path(City city) const {
        for (int step = 0; step < edges_; ++step) {
            city = board_.tour.prev(city);
        }
        return city;
    }

    [[nodiscard]] City end_of_path(City city) const {
        for (int step = 0; step < edges_; ++step) {
            city = board_.tour.next(city);
        }
        return city;
    }

    /// Adds the path from `city` on to `inner_` and to `length`. False if it has a fixed edge.
    bool take_path(City city, Cost& length) {
        for (int step = 0; step < edges_; ++step) {
            const City next = board_.tour.next(city);
            if (board_.is_fixed(city, next)) {
                return false;
            }
            length += board_.cost(city, next);
            if (step > 0) {
                inner_.push_back(city);
            }
            city = next;
        }
        return true;
    }

    Board<Tour, CostOf> board_;
    int edges_; ///< in each path
    PathSharing sharing_;
    std::vector<City> inner_;
    City a_ = no_city;
    City b_ = no_city;
    Cost ab_ = 0;
};

} // namespace kdtour
