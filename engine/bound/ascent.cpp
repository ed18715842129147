#include "engine/bound/ascent.hpp"

#include "engine/bound/exact_tree.hpp"
#include "engine/bound/sparse_tree.hpp"
#include "engine/bound/steps.hpp"

namespace kdtour {
namespace {

class Climber {
public:
    Climber(const Problem& problem, Ascent& ascent, Cost tour_length, const Stop& stop)
        : problem_(problem), ascent_(ascent), tour_length_(tour_length), stop_(stop) {}

    void run(const AscentPlan& plan) {
        if (plan.exact_trees > 1) {
            refresh();
        }
        if (over()) {
            return;
        }
        SparseTree tree(problem_, ascent_.graph);
        tree.solve(ascent_.penalties);
        Steps steps(problem_.size(), ascent_.graph.edges, tree.spanning_edges());
        const Clock::time_point start = Clock::now();
        int trees = 1;
        for (int i = 0; !over(); ++i) {
            const double progress =
                std::max(static_cast<double>(i) / std::max(1, plan.iterations), share_used(start));
            if (progress >= 1) {
                break;
            }
            steps.take(tree.excess(), progress, plan.bold, ascent_.penalties);
            if (progress * (plan.exact_trees - 1) >= trees && spare_seconds() > 3 * reserve_) {
                ++trees;
                refresh();
                tree.replace_edges(ascent_.graph.edges);
            }
            tree.solve(ascent_.penalties);
        }
        if (plan.exact_trees > 0 && !over()) {
            refresh();
        }
    }

private:
    [[nodiscard]] bool over() const { return stop_.requested() || ascent_.bound >= tour_length_; }

    [[nodiscard]] double spare_seconds() const { return stop_.seconds_left() - reserve_; }

    [[nodiscard]] double share_used(Clock::time_point start) const {
        if (!stop_.has_deadline()) {
            return 0;
        }
        const double used = seconds_since(start);
        return spare_seconds() > 0 ? used / (used + spare_seconds()) : 1;
    }

    void refresh() {
        const Clock::time_point start = Clock::now();
        const auto exact = exact_one_tree(problem_, ascent_.penalties, ascent_.graph.edges, stop_);
        if (!exact) {
            return;
        }
        ascent_.bound = std::max(ascent_.bound.value_or(exact->bound), exact->bound);
        for (const Edge edge : exact->missing) {
            ascent_.graph.add(problem_, edge.a, edge.b);
        }
        reserve_ = 2 * seconds_since(start);
    }

    const Problem& problem_;
    Ascent& ascent_;
    Cost tour_length_;
    const Stop& stop_;
    double reserve_ = 0; ///< seconds kept for the last exact tree
};

} // namespace

Ascent ascend(const Problem& problem, const Candidates& candidates, std::span<const City> tour,
              const AscentPlan& plan, const Stop& stop) {
    if (problem.size() < 4 || stop.requested()) {
        return {};
    }
    Ascent ascent{std::vector<float>(problem.size()), {problem, candidates, tour, stop}, {}};
    if (stop.requested()) {
        return {};
    }
    Climber(problem, ascent, tour_length(problem.space, tour), stop).run(plan);
    return ascent;
}

} // namespace kdtour
