#pragma once

#include "engine/tour/subproblem.hpp"

#include <cassert>

namespace kdtour {

/// A subproblem's tour that knows the cost of each of its edges, sums the gain of its flips, and
/// can take them back.
template <class Tour>
class PricedTour {
public:
    /// What a fixed edge gains when cut: so little that no search goes on from there.
    static constexpr Cost uncuttable = -2 * max_tour_cost;

    /// A city's two edges, in no particular order.
    struct Links {
        std::array<City, 2> city;
        std::array<Cost, 2> cost;

        [[nodiscard]] bool has(City other) const { return city[0] == other || city[1] == other; }
        [[nodiscard]] int side(City other) const { return city[1] == other ? 1 : 0; }
    };

    PricedTour(const Subproblem& subproblem, Tour& tour)
        : subproblem_(subproblem), tour_(tour), links_(subproblem.size()) {
        for_each_index(subproblem.size(), [&](City city) {
            const City next = tour.next(city);
            const Cost cost =
                subproblem.fixed().contains(city, next) ? uncuttable : subproblem.cost(city, next);
            link(city, 0, next, 1, cost);
        });
    }

    [[nodiscard]] const Subproblem& subproblem() const { return subproblem_; }
    [[nodiscard]] const Tour& tour() const { return tour_; }
    [[nodiscard]] const Links& links(City city) const { return links_[city]; }

    /// The cost of the tour edge a-b, or `uncuttable`.
    [[nodiscard]] Cost cut_gain(City a, City b) const { return links_[a].cost[links_[a].side(b)]; }

    /// The mean cost of the edges that are not fixed, without penalties. Takes linear time.
    [[nodiscard]] double mean_free_cost() const {
        double sum = 0;
        double count = 0;
        for (City city = 0; city < std::ssize(links_); ++city) {
            if (const Links& links = links_[city]; links.cost[0] != uncuttable) {
                sum +=
                    static_cast<double>(links.cost[0] - subproblem_.penalty(city, links.city[0]));
                ++count;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    /// Lets a search mark a tour edge `uncuttable` while it looks ahead, and put its cost back.
    void set_cut_gain(City a, City b, Cost cost) {
        assert(links_[a].has(b) && links_[b].has(a));
        links_[a].cost[links_[a].side(b)] = cost;
        links_[b].cost[links_[b].side(a)] = cost;
    }

    /// Reverses the path from `first` forward to `last`. The edges at its ends must not be fixed.
    void flip(City first, City last) {
        if (first == last) {
            return;
        }
        const City before = tour_.prev(first);
        const City after = tour_.next(last);
        const Flip done{before, first, last, after, cut_gain(before, first), cut_gain(last, after)};
        assert(done.cost_before != uncuttable && done.cost_after != uncuttable);
        const Cost joined_before = subproblem_.cost(before, last);
        const Cost joined_after = subproblem_.cost(first, after);
        gain_ += done.cost_before + done.cost_after - joined_before - joined_after;
        reverse({before, first, last, after, joined_before, joined_after});
        log_.push_back(done);
    }

    /// How much shorter the tour has become since the last `keep` or `undo`.
    [[nodiscard]] Cost gain() const { return gain_; }

    void keep() {
        log_.clear();
        gain_ = 0;
    }

    void undo() {
        for (; !log_.empty(); log_.pop_back()) {
            Flip back = log_.back();
            std::swap(back.first, back.last);
            reverse(back);
        }
        gain_ = 0;
    }

private:
    struct Flip {
        City before, first, last, after;
        Cost cost_before, cost_after;
    };

    void link(City a, int side_a, City b, int side_b, Cost cost) {
        links_[a].city[side_a] = b;
        links_[a].cost[side_a] = cost;
        links_[b].city[side_b] = a;
        links_[b].cost[side_b] = cost;
    }

    void reverse(const Flip& flip) {
        const int at_before = links_[flip.before].side(flip.first);
        const int at_first = links_[flip.first].side(flip.before);
        const int at_last = links_[flip.last].side(flip.after);
        const int at_after = links_[flip.after].side(flip.last);
        link(flip.before, at_before, flip.last, at_last, flip.cost_before);
        link(flip.first, at_first, flip.after, at_after, flip.cost_after);
        tour_.flip(flip.first, flip.last);
    }

    const Subproblem& subproblem_;
    Tour& tour_;
    Buffer<Links> links_;
    std::vector<Flip> log_;
    Cost gain_ = 0;
};

} // namespace kdtour
