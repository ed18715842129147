#pragma once

#include "engine/improve/active_queue.hpp"
#include "engine/improve/chain.hpp"
#include "engine/params.hpp"
#include "engine/tour/priced_tour.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {

/// How far one search looks.
struct Effort {
    int depth;                   ///< steps in a chain
    int three_opt_levels;        ///< the first steps, which may also be 3-opt moves
    std::array<int, 3> breadths; ///< the steps tried at the first levels; deeper ones try one

    /// Tries to close the tour after every step that it lists, and not only after those that it
    /// follows. Without geometry, few steps end near the base.
    bool closes_all = false;
};

/// For the repair after a kick. On narrow lists nearly every wrong step is a loss, so a chain can
/// afford 3-opt moves all the way.
[[nodiscard]] inline Effort repair_effort(const Subproblem& subproblem) {
    const int depth = DescentParams::depth;
    const int breadth = DescentParams::breadth;
    return subproblem.is_narrow() ? Effort{depth, 2 * depth, {breadth, breadth, 2}, true}
                                  : Effort{depth, 2, {breadth, 2, 2}};
}

/// Lin and Kernighan's variable-depth search. Cutting one edge leaves a path from a moving head to
/// a fixed base. Each step ties the head to a candidate and cuts again, by a 2-opt move or by a
/// 3-opt move, of which one moves a segment without reversing it. The steps are only noted in a
/// `Chain`; the tour is touched once a chain wins.
template <class Tour>
class LinKernighan {
public:
    LinKernighan(PricedTour<Tour>& priced, ActiveQueue& queue)
        : priced_(priced), subproblem_(priced.subproblem()), queue_(queue), chain_(priced.tour()) {}

    /// Shortens the tour by a chain that starts by cutting base-head, if it finds one, and queues
    /// the cities whose edges changed.
    bool improve(City base, City head, Effort effort) {
        const Cost gain = priced_.cut_gain(base, head);
        if (gain == uncuttable) {
            return false;
        }
        base_ = base;
        effort_ = effort;
        assert(std::ranges::max(effort.breadths) <= max_breadth);
        best_length_ = 0;
        best_gain_ = subproblem_.scale() / 32; // Less comes from the penalties alone.
        chain_.start(base, head);
        priced_.set_cut_gain(base, head, uncuttable);
        extend(0, head, gain);
        priced_.set_cut_gain(base, head, gain);
        [[maybe_unused]] const Cost gain_before = priced_.gain();
        for (int i = 0; i < best_length_; ++i) {
            const auto [first, last] = chain_.flip(i);
            for (const City city :
                 {priced_.tour().next(last), priced_.tour().prev(first), first, last}) {
                queue_.push(city);
            }
            priced_.flip(first, last);
        }
        assert(priced_.gain() - gain_before == (best_length_ > 0 ? best_gain_ : 0));
        return best_length_ > 0;
    }

private:
    static constexpr Cost uncuttable = PricedTour<Tour>::uncuttable;

    static constexpr int max_breadth = 5;

    /// Adds head-t3 and cuts t3-t4. A 3-opt step goes on to add t4-t5 and cut t5-t6.
    struct Step {
        Cost gain; ///< of the open path afterwards
        City t3, t4, t5;
        City head;       ///< the next one: t4 or t6
        City at_3, at_5; ///< places in the path
        bool rotates;    ///< t6 follows t5, so two segments swap places unreversed
    };

    /// The few steps of highest gain, best first.
    struct Shortlist {
        explicit Shortlist(int width) : breadth(width) {} // NOLINT(*-member-init)

        void consider(const Step& step) {
            if (step.gain <= uncuttable / 2) {
                return;
            }
            int at = count;
            for (; at > 0 && steps[at - 1].gain < step.gain; --at) {
                steps[at] = steps[at - 1];
            }
            steps[at] = step;
            count += count < breadth ? 1 : 0;
        }

        [[nodiscard]] bool rejects(Cost gain) const {
            return count == breadth && gain <= steps[count - 1].gain;
        }

        std::array<Step, max_breadth + 1> steps;
        Step closing; ///< the one that gives the shortest tour, if `closing_gain` is above 0
        Cost closing_gain = 0;
        int count = 0;
        int breadth;
    };

    void offer(const Step& step, Shortlist& list) const {
        if (effort_.closes_all && step.gain - subproblem_.penalty(base_, step.head) > best_gain_) {
            const Cost closed = step.gain - subproblem_.cost(base_, step.head);
            if (closed > std::max(best_gain_, list.closing_gain)) {
                list.closing_gain = closed;
                list.closing = step;
            }
        }
        list.consider(step);
    }

    /// A step through an open path's wildcard is free, and would crowd out all others. So only a
    /// chain's first step may take it.
    void list_steps(int level, City head, Cost gain, Shortlist& list) const {
        const bool three_opt = level < effort_.three_opt_levels;
        const City barred = level == 0 ? no_city : subproblem_.wildcard();
        const auto& head_links = priced_.links(head);
        for (const CandidateEdge& arc : subproblem_.arcs(head)) {
            const Cost open = gain - arc.cost;
            if (open <= best_gain_) {
                break;
            }
            const City t3 = arc.city;
            const auto& costs = priced_.links(t3).cost;
            if (head_links.has(t3) || t3 == barred ||
                (!three_opt && !effort_.closes_all &&
                 list.rejects(open + std::max(costs[0], costs[1])))) {
                continue;
            }
            const Spot spot = chain_.locate(t3);
            if (spot.at < 2) {
                continue;
            }
            offer({open + priced_.cut_gain(t3, spot.before), t3, spot.before, no_city, spot.before,
                   spot.at, 0, false},
                  list);
            // Fixed edges rule out every 2-opt step of an asymmetric instance.
            if (three_opt || subproblem_.fixed().contains(t3, spot.before)) {
                list_three_opt_steps(t3, spot, open + priced_.cut_gain(t3, spot.after), list);
            }
        }
    }

    /// Cutting after t3 closes a loop, which the step must open again at t5.
    void list_three_opt_steps(City t3, Spot spot_3, Cost gain, Shortlist& list) const {
        const City t4 = spot_3.after;
        for (const CandidateEdge& arc : subproblem_.arcs(t4)) {
            const Cost open = gain - arc.cost;
            if (open <= best_gain_) {
                break;
            }
            const City t5 = arc.city;
            const Spot spot = chain_.locate(t5);
            if (spot.at >= spot_3.at || priced_.links(t4).has(t5) || t5 == subproblem_.wildcard()) {
                continue;
            }
            offer({open + priced_.cut_gain(t5, spot.after), t3, t4, t5, spot.after, spot_3.at,
                   spot.at, true},
                  list);
            offer({open + priced_.cut_gain(t5, spot.before), t3, t4, t5, spot.before, spot_3.at,
                   spot.at, false},
                  list);
        }
    }

    void note(City head, const Step& step) {
        if (step.t5 == no_city) {
            chain_.reverse(0, step.at_3 - 1, head, step.t4);
        } else if (step.rotates) {
            chain_.reverse(0, step.at_5, head, step.t5);
            chain_.reverse(step.at_5 + 1, step.at_3, step.head, step.t3);
            chain_.reverse(0, step.at_3, step.t5, step.head);
        } else {
            chain_.reverse(0, step.at_5 - 1, head, step.head);
            chain_.reverse(step.at_5, step.at_3, step.t5, step.t3);
        }
    }

    /// Goes deeper with the step's cut edges marked, so that none is cut twice.
    void follow(int level, const Step& step) {
        const Cost cut = priced_.cut_gain(step.t3, step.t4);
        priced_.set_cut_gain(step.t3, step.t4, uncuttable);
        if (step.t5 == no_city) {
            extend(level, step.head, step.gain);
        } else {
            const Cost second_cut = priced_.cut_gain(step.t5, step.head);
            priced_.set_cut_gain(step.t5, step.head, uncuttable);
            extend(level, step.head, step.gain);
            priced_.set_cut_gain(step.t5, step.head, second_cut);
        }
        priced_.set_cut_gain(step.t3, step.t4, cut);
    }

    void extend(int level, City head, Cost gain) {
        Shortlist list(level < std::ssize(effort_.breadths) ? effort_.breadths[level] : 1);
        list_steps(level, head, gain, list);
        if (list.closing_gain > 0) {
            list.steps[0] = list.closing;
        }
        const int length = chain_.length();
        for (int i = 0; i < list.count && (i == 0 || best_length_ == 0); ++i) {
            const Step& step = list.steps[i];
            subproblem_.prefetch_arcs(step.head);
            chain_.shorten(length);
            note(head, step);
            const Cost closed = step.gain - subproblem_.cost(base_, step.head);
            if (closed > best_gain_) {
                best_gain_ = closed;
                best_length_ = chain_.length();
            }
            if (level + 1 < effort_.depth) {
                follow(level + 1, step);
            }
        }
    }

    PricedTour<Tour>& priced_;
    const Subproblem& subproblem_;
    ActiveQueue& queue_;
    Chain<Tour> chain_;
    Effort effort_{};
    City base_ = no_city;
    int best_length_ = 0;
    Cost best_gain_ = 0;
};

} // namespace kdtour
