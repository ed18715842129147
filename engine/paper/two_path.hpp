#pragma once

// 2path, 2-path-Opt: 2opt on two paths of L cities in place of two edges. Their inner cities are
// shared out afresh between the two new paths.
//
//     a - x - x - b ... c - y - y - d      may become      a - y - c ... b - x - y - x - d
//
// A path that holds a fixed edge is left alone.

#include "engine/paper/move_context.hpp"
#include "engine/paper/path_sharing.hpp"

#include <algorithm>

namespace kdtour {

template <class Tour, class CostOf>
class TwoPath {
public:
    explicit TwoPath(MoveContext<Tour, CostOf> context)
        : context_(context), edges_(context.run.plan.path_length - 1), sharing_(context.run.rank) {}

    [[nodiscard]] Cost reach(City c) const {
        return std::max(context_.cost(c, start_of_path(c)), context_.cost(c, end_of_path(c)));
    }

    Cost aim(City a) {
        at_ = context_.anchor(a, end_of_path(a));
        return at_.ab;
    }

    Cost gain(City c, Cost ac) {
        const City d = end_of_path(c);
        if (at_.ab + context_.cost(c, d) <= ac + context_.cost(at_.b, d) ||
            context_.tour.steps(at_.a, c) <= edges_ || context_.tour.steps(c, at_.a) <= edges_) {
            return 0;
        }
        inner_.clear();
        Cost old_length = 0;
        // Sharing long paths takes up to a millisecond, so each one polls the stop token.
        if (!take_path(at_.a, old_length) || !take_path(c, old_length) ||
            (edges_ > 3 && context_.run.stop.requested())) {
            return 0;
        }
        return old_length - sharing_.share(inner_, {at_.a, c}, {at_.b, d}, context_.cost);
    }

    void make(City c, std::vector<City>& changed) {
        changed.clear();
        for (City city : {at_.a, c}) {
            city = start_of_path(city);
            for (int step = 0; step <= 3 * edges_; ++step, city = context_.tour.next(city)) {
                changed.push_back(city);
            }
        }
        context_.tour.flip(at_.b, c);
        for (const int side : {0, 1}) {
            City place = side == 0 ? at_.a : at_.b;
            for (const City city : sharing_.path(side)) {
                context_.move_after(place, city);
                place = city;
            }
        }
    }

private:
    [[nodiscard]] City start_of_path(City city) const {
        for (int step = 0; step < edges_; ++step) {
            city = context_.tour.prev(city);
        }
        return city;
    }

    [[nodiscard]] City end_of_path(City city) const {
        for (int step = 0; step < edges_; ++step) {
            city = context_.tour.next(city);
        }
        return city;
    }

    /// Adds the path from `city` on to `inner_` and to `length`. False if it has a fixed edge.
    bool take_path(City city, Cost& length) {
        for (int step = 0; step < edges_; ++step) {
            const City next = context_.tour.next(city);
            if (context_.is_fixed(city, next)) {
                return false;
            }
            length += context_.cost(city, next);
            if (step > 0) {
                inner_.push_back(city);
            }
            city = next;
        }
        return true;
    }

    MoveContext<Tour, CostOf> context_;
    int edges_; ///< in each path
    PathSharing sharing_;
    std::vector<City> inner_;
    Anchor at_;
};

} // namespace kdtour
