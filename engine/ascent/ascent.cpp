#include "engine/ascent/ascent.hpp"

#include "engine/ascent/sparse_tree.hpp"
#include "engine/ascent/steps.hpp"

#include <cassert>

namespace kdtour {
namespace {

class Climber {
public:
    Climber(const OrderedInstance& instance, Ascent& ascent, Cost tour_length, const Stop& stop)
        : instance_(instance), ascent_(ascent), tour_length_(tour_length), stop_(stop) {}

    void run(const AscentPlan& plan) {
        if (plan.known.empty()) {
            climb(plan);
        } else {
            ascent_.penalties.assign(plan.known.begin(), plan.known.end());
        }
        if (plan.exact_trees > 0 && !over()) {
            refresh();
        }
    }

private:
    void climb(const AscentPlan& plan) {
        if (plan.exact_trees > 1) {
            refresh();
        }
        if (over()) {
            return;
        }
        SparseTree tree(instance_, ascent_.graph);
        tree.solve(ascent_.penalties);
        Steps steps(instance_.size(), ascent_.graph, tree.spanning_edges());
        const Clock::time_point start = Clock::now();
        int trees = 1;
        for (int i = 0; !over(); ++i) {
            const double progress =
                std::max(static_cast<double>(i) / std::max(1, plan.iterations), share_used(start));
            if (progress >= 1) {
                break;
            }
            steps.take(tree.excess(), progress, plan, ascent_.penalties);
            if (progress * (plan.exact_trees - 1) >= trees && spare_seconds() > 3 * reserve_) {
                ++trees;
                refresh();
                tree.take_new_edges();
            }
            tree.solve(ascent_.penalties);
        }
    }

    [[nodiscard]] bool over() const { return stop_.requested() || ascent_.bound >= tour_length_; }

    [[nodiscard]] double spare_seconds() const { return stop_.seconds_left() - reserve_; }

    [[nodiscard]] double share_used(Clock::time_point start) const {
        const double used = stop_.has_deadline() ? seconds_since(start) : 0;
        return spare_seconds() > 0 ? used / (used + spare_seconds()) : 1;
    }

    void refresh() {
        const Clock::time_point start = Clock::now();
        const auto exact = exact_one_tree(instance_, ascent_.penalties, ascent_.graph.edges, stop_);
        if (!exact) {
            return;
        }
        first_bound_ = ascent_.bound ? first_bound_ : exact->bound;
        if (exact->bound >= ascent_.bound) {
            ascent_.bound = exact->bound;
            best_penalties_ = ascent_.penalties;
        } else if (exact->bound < first_bound_ && !exact->missing.empty()) {
            ascent_.penalties = best_penalties_; // They have run off along edges that it lacked.
        }
        assert(exact->bound <= tour_length_);
        for (const Edge edge : exact->missing) {
            ascent_.graph.add(instance_, edge.a, edge.b);
        }
        reserve_ = 2 * seconds_since(start);
    }

    const OrderedInstance& instance_;
    Ascent& ascent_;
    Cost tour_length_;
    const Stop& stop_;
    Cost first_bound_ = 0;
    std::vector<float> best_penalties_;
    double reserve_ = 0; ///< seconds kept for the last exact tree
};

} // namespace

Ascent ascend(const OrderedInstance& instance, const Candidates& candidates,
              std::span<const City> tour, const AscentPlan& plan, const Stop& stop) {
    if (instance.size() < 4 || stop.requested()) {
        return {};
    }
    Ascent ascent{std::vector<float>(instance.size()), {instance, candidates, tour, stop}, {}};
    if (stop.requested()) {
        return {};
    }
    Climber(instance, ascent, std::min(plan.ceiling, tour_length(instance.space, tour)), stop)
        .run(plan);
    return ascent;
}

} // namespace kdtour
