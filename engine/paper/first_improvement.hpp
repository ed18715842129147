#pragma once

// The loop that the paper's moves share. A pass visits each city a, tries each c of its list in
// order, and makes the first move that shortens the tour.
//
// Every move adds the edge (a,c), and can pay for it only with what is given up at a and at c. The
// loop keeps a bound on the latter for each city, its reach, and so passes over most of a list
// without pricing an edge or asking the tour. The moves made are exactly those of the simple loop.
//
// A move is a class with these members:
//   reach(c)          the most that a move gains at c, in either direction of the tour
//   aim(a)            starts the visit of a, and returns what a move gains there
//   gain(c, ac)       by how much the move with c shortens the tour; 0 or less if there is none
//   make(c, changed)  makes the move just priced, and lists the cities whose reach may have changed
// One that takes a single edge from a gets shortlists, if it has this member too:
//   tempts(edges at a, c, ac)  whether there is a gain for some direction of the tour at a and c

#include "engine/paper/move_context.hpp"
#include "engine/paper/shortlists.hpp"

namespace kdtour {

template <class Tour, class CostOf, class Move>
class FirstImprovement {
public:
    /// No edge may cost less than `least_cost`, which must not be positive.
    FirstImprovement(MoveContext<Tour, CostOf> context, Move move, const NeighbourLists& lists,
                     Cost least_cost)
        : context_(context), move_(std::move(move)), lists_(lists), least_cost_(least_cost),
          filter_(lists, context.cost), reach_(context.tour.size()) {}

    /// Repeats passes over `visits` until the tour, now of this length, stays as it is.
    void descend(std::span<const City> visits, Cost length) {
        const RestartContext& run = context_.run;
        for (City city = 0; city < context_.tour.size(); ++city) {
            if (city % 4096 == 0 && run.stop.requested()) {
                return;
            }
            reach_[city] = move_.reach(city);
        }
        while (!run.stop.requested()) {
            const std::size_t moves = pass(visits, length);
            if (run.monitor.checkpoint_due()) {
                run.monitor.offer(context_.tour.order(), length);
            } else {
                run.monitor.report(length);
            }
            if (moves == 0) {
                return;
            }
            if (can_shortlist && !shortlists_ && moves * calm_visits < visits.size()) {
                shortlists_.emplace(context_.tour.size(), lists_, context_.cost, run.stop);
            }
        }
    }

private:
    static constexpr bool can_shortlist = requires { &Move::tempts; };

    /// With more visits than this to each move, shortlists last long enough to repay their making.
    static constexpr std::size_t calm_visits = 40;

    /// The visits between asking memory for a city's data and reading them.
    static constexpr std::size_t lookahead = 4;

    /// Returns the number of moves, and takes their gains off `length`. With so many instantiations
    /// in one file, the compiler would stop inlining the metric unless told.
    [[gnu::flatten]] std::size_t pass(std::span<const City> visits, Cost& length) {
        std::size_t moves = 0;
        for (std::size_t i = 0; i < visits.size(); ++i) {
            if (i % 64 == 0 && context_.run.stop.requested()) {
                break;
            }
            const auto ahead = [&](std::size_t by) {
                return visits[std::min(i + by, visits.size() - 1)];
            };
            if (shortlists_) {
                shortlists_->prefetch(ahead(4 * lookahead));
            }
            if (!shortlists_ || shortlists_->is_stale(ahead(lookahead))) {
                filter_.prefetch(ahead(lookahead));
            }
            const Cost gain = visit(visits[i]);
            length -= gain;
            moves += gain > 0 ? 1 : 0;
        }
        return moves;
    }

    Cost visit(City a) {
        if constexpr (can_shortlist) {
            if (const auto few = shortlists_ ? shortlist(a) : std::nullopt) {
                if (few->empty()) {
                    return 0;
                }
                move_.aim(a);
                return try_each(a, *few);
            }
        }
        return try_each(a, filter_.cheaper(a, move_.aim(a) - least_cost_, reach_.data()));
    }

    std::optional<std::span<const City>> shortlist(City a) {
        if (shortlists_->is_stale(a)) {
            const TourEdges edges = context_.edges_at(a);
            const Cost budget = std::max(edges[0].cost, edges[1].cost) - least_cost_;
            shortlists_->renew(a, budget);
            for (const City c : filter_.cheaper(a, budget, reach_.data())) {
                if (move_.tempts(edges, c, context_.cost(a, c))) {
                    shortlists_->add(a, c);
                }
            }
        }
        return shortlists_->of(a);
    }

    Cost try_each(City a, std::span<const City> cities) {
        for (const City c : cities) {
            if (const Cost gain = move_.gain(c, context_.cost(a, c)); gain > 0) {
                make(c);
                return gain;
            }
        }
        return 0;
    }

    [[gnu::noinline]] void make(City c) {
        move_.make(c, changed_);
        for (const City city : changed_) {
            reach_[city] = move_.reach(city);
            if (shortlists_) {
                shortlists_->touch(city, reach_[city]);
            }
        }
    }

    MoveContext<Tour, CostOf> context_;
    Move move_;
    const NeighbourLists& lists_;
    Cost least_cost_;
    NeighbourFilter<CostOf> filter_;
    std::vector<Cost> reach_;
    std::optional<Shortlists<CostOf>> shortlists_;
    std::vector<City> changed_;
};

} // namespace kdtour
