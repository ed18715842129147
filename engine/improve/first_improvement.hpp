#pragma once

// The loop that the paper's moves share. A pass visits each city a, tries each c of its list in
// order, and makes the first move that shortens the tour.
//
// Every move adds the edge (a,c), and can pay for it only with what is given up at a and at c. The
// loop keeps a bound on the latter for each city, its reach, and so passes over most of a list
// without pricing an edge or asking the tour. The moves made are exactly those of the plain loop.
//
// A move is a class with these members:
//   span()           how many edges from a city, either way, its reach depends on
//   reach(c)         the most that a move gains at c, in either direction of the tour
//   aim(a)           starts the visit of a, and returns what a move gains there
//   gain(c, ac)      by how much the move with c shortens the tour; 0 or less if there is none
//   make(c, changed) makes the move just priced, and lists the cities whose edges it changed

#include "engine/run.hpp"
#include "spatial/neighbours.hpp"

#include <algorithm>

namespace kdtour {

/// What a move works on.
template <class Tour, class CostOf>
struct Board {
    Tour& tour;
    CostOf cost;
    const Run& run;

    [[nodiscard]] bool is_fixed(City a, City b) const { return run.problem.fixed.contains(a, b); }
};

/// Takes `city` out of the tour and puts it back after `place`. All others keep their order.
template <class Tour>
void move_after(Tour& tour, City place, City city) {
    const City first = tour.next(place);
    const City last = tour.prev(city);
    if (first != city) {
        tour.flip(first, city);
        tour.flip(last, first);
    }
}

template <class Tour, class CostOf, class Move>
class FirstImprovement {
public:
    /// No edge may cost less than `least_cost`, which must not be positive.
    FirstImprovement(Board<Tour, CostOf> board, Move move, const NeighbourLists& lists,
                     Cost least_cost)
        : board_(board), move_(std::move(move)), lists_(lists), least_cost_(least_cost),
          reach_(board.tour.size()) {}

    /// Repeats passes over `visits` until the tour, now of this length, stays as it is.
    void descend(std::span<const City> visits, Cost length) {
        const Run& run = board_.run;
        for (City city = 0; city < board_.tour.size(); ++city) {
            if (city % 4096 == 0 && run.stop.requested()) {
                return;
            }
            reach_[city] = move_.reach(city);
        }
        // Once every city has been visited in vain, the rest of the pass would be in vain too.
        std::size_t in_vain = 0;
        while (in_vain < visits.size() && !run.stop.requested()) {
            for (std::size_t i = 0; i < visits.size() && in_vain < visits.size(); ++i) {
                if (i % 64 == 0 && run.stop.requested()) {
                    break;
                }
                prefetch(visits[std::min(i + lookahead, visits.size() - 1)]);
                const Cost gain = visit(visits[i]);
                length -= gain;
                in_vain = gain > 0 ? 0 : in_vain + 1;
            }
            if (run.monitor.checkpoint_due()) {
                run.monitor.offer(board_.tour.order(), length);
            } else {
                run.monitor.report(length);
            }
        }
    }

private:
    /// The cities of a list that share one bound on their cost. More saves square roots, and lets
    /// more hopeless cities through.
    static constexpr std::size_t stride = 12;

    /// The visits between asking for a list and reading it.
    static constexpr std::size_t lookahead = 3;

    void prefetch(City city) const {
        const std::span<const City> list = lists_.of(city);
        for (std::size_t i = 0; i < list.size(); i += 64 / sizeof(City)) {
            __builtin_prefetch(&list[i]);
        }
    }

    Cost visit(City a) {
        const Cost budget = move_.aim(a) - least_cost_;
        const std::span<const City> list = lists_.of(a);
        const Cost* reach = reach_.data();
        for (std::size_t begin = 0; begin < list.size(); begin += stride) {
            const Cost needed = board_.cost(a, list[begin]) - budget;
            for (const City c : list.subspan(begin, std::min(stride, list.size() - begin))) {
                if (reach[c] <= needed) [[likely]] {
                    continue;
                }
                if (const Cost gain = move_.gain(c, board_.cost(a, c)); gain > 0) {
                    make(c);
                    return gain;
                }
            }
        }
        return 0;
    }

    void make(City c) {
        changed_.clear();
        move_.make(c, changed_);
        for (const City city : changed_) {
            reach_[city] = move_.reach(city);
            City ahead = city;
            City behind = city;
            for (int step = 1; step < move_.span(); ++step) {
                ahead = board_.tour.next(ahead);
                behind = board_.tour.prev(behind);
                reach_[ahead] = move_.reach(ahead);
                reach_[behind] = move_.reach(behind);
            }
        }
    }

    Board<Tour, CostOf> board_;
    Move move_;
    const NeighbourLists& lists_;
    Cost least_cost_;
    std::vector<Cost> reach_;
    std::vector<City> changed_;
};

} // namespace kdtour
