#pragma once

#include "exact/tree/node_solver.hpp"

#include <functional>

namespace kdtour::exact {

struct TreeLimits {
    bool keeps_evidence = false; ///< otherwise it forgets the nodes that it has closed
    std::size_t memory = 0;
    double root_stall = TreeParams::root_stall;
};

/// The open nodes of a proof. It keeps its certificate valid between any two calls, and does the
/// same on any number of threads.
class Tree {
public:
    /// Goes on from what the certificate holds. `core` are the edges that an LP starts with.
    Tree(const ProofSpace& space, Certificate& certificate, std::span<const Edge> core, Cost target,
         TreeLimits limits, const Stop& stop);

    /// No tour is shorter. It is at most the target.
    [[nodiscard]] Cost bound() const;

    [[nodiscard]] bool is_at_root() const { return root_.has_value(); }
    [[nodiscard]] std::size_t size() const { return certificate_.nodes.size(); }

    /// Whether a node is open, and there is memory to go on.
    [[nodiscard]] bool has_work() const;

    /// For when a shorter tour is known.
    void lower_target(Cost target);

    /// A few rounds of cuts at the root. Says whether more would gain.
    [[nodiscard]] bool cut_root(bool roughly, const Stop& stop);

    /// Solves the nodes of the lowest bounds side by side, and splits those that stay open.
    void solve_wave(const Stop& stop);

    /// The shortest tour that an LP has given, in the proof's numbering, or none.
    [[nodiscard]] const Order& tour() const { return tour_; }

private:
    struct OpenNode {
        Standing standing;
        std::shared_ptr<const Relaxation> lp; ///< its parent's, which lacks its own side
        std::size_t sides_in_lp = 0;
    };

    [[nodiscard]] NodeSolver solver_for(OpenNode open);
    void learn_from(NodeSolver& solver);
    void close(std::size_t node);
    void put_back(NodeSolver& solver, const std::optional<Split>& split);
    [[nodiscard]] std::size_t open_bytes() const;

    Certificate& certificate_;
    TreeLimits limits_;
    CostScale scale_;
    CutPool pool_;
    TreeContext context_;
    std::optional<NodeSolver> root_; ///< until it is split
    std::vector<OpenNode> open_;
    std::vector<std::size_t> parents_;
    Cost stuck_at_ = infinite_cost; ///< the least bound of a node that could not be split
    std::size_t step_bytes_ = 0;
    Order tour_;
};

} // namespace kdtour::exact
