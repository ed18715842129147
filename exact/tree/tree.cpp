#include "exact/tree/tree.hpp"

#include "base/parallel.hpp"

namespace kdtour::exact {
namespace {

std::size_t bytes_of(const ProofNode& node) {
    constexpr std::size_t per_cut = 150; // with its share of the cut itself
    std::size_t bytes = 0;
    for (const ProofStep& step : node.steps) {
        bytes +=
            sizeof(std::int64_t) * step.duals.by_city.size() + per_cut * step.duals.by_cut.size();
    }
    return bytes;
}

} // namespace

Tree::Tree(const ProofSpace& space, Certificate& certificate, std::span<const Edge> core,
           Cost target, TreeLimits limits, const Stop& stop)
    : certificate_(certificate), limits_(limits), scale_(space.space(), core),
      pool_(space.space().size), context_{space, pool_, target, stop, limits.root_stall},
      parents_(certificate.nodes.size()) {
    for (std::size_t i = 0; i < parents_.size(); ++i) {
        const ProofNode& node = certificate.nodes[i];
        step_bytes_ += node.is_split() ? bytes_of(node) : 0;
        if (node.is_split()) {
            parents_[node.first_child] = parents_[node.first_child + 1] = i;
        }
    }
    replay(certificate, space, target, stop, [&](Standing standing, const Duals* duals) {
        ProofNode& node = certificate.nodes[standing.node];
        node.is_forgotten = node.is_forgotten && !limits.keeps_evidence;
        if (node.is_forgotten) {
            return;
        }
        std::vector<Edge> columns(core.begin(), core.end());
        const Domain& domain = *standing.domain;
        std::erase_if(columns, [&](Edge edge) { return !domain.is_free(edge); });
        auto lp = std::make_shared<Relaxation>(scale_, std::move(columns), domain.fixed, duals);
        open_.push_back({std::move(standing), std::move(lp)});
    });
    if (size() == 1 && !open_.empty()) {
        root_.emplace(solver_for(std::move(open_[0])));
        open_.clear();
    }
}

Cost Tree::bound() const {
    Cost bound =
        std::min({context_.target, stuck_at_, root_ ? root_->standing.bound : infinite_cost});
    for (const OpenNode& open : open_) {
        bound = std::min(bound, open.standing.bound);
    }
    return bound;
}

std::size_t Tree::open_bytes() const {
    std::size_t bytes = 0;
    for (const OpenNode& open : open_) {
        bytes += open.lp->bytes() + sizeof(Edge) * open.standing.domain->free.size();
    }
    return bytes;
}

bool Tree::has_work() const {
    return root_ ? !root_->is_closed()
                 : !open_.empty() && step_bytes_ + open_bytes() <= limits_.memory;
}

void Tree::lower_target(Cost target) {
    context_.target = std::min(context_.target, target);
    std::erase_if(open_, [&](const OpenNode& open) {
        if (open.standing.bound < context_.target) {
            return false;
        }
        close(open.standing.node);
        return true;
    });
}

NodeSolver Tree::solver_for(OpenNode open) {
    Relaxation lp = *open.lp;
    for (const CutRef& side : std::span(open.standing.sides).subspan(open.sides_in_lp)) {
        lp.add_side(side);
    }
    ProofNode& node = certificate_.nodes[open.standing.node];
    return {context_, std::move(open.standing), std::move(lp), node};
}

void Tree::learn_from(NodeSolver& solver) {
    if (const auto& steps = certificate_.nodes[solver.standing.node].steps; !steps.empty()) {
        for (const CutDual& dual : steps.back().duals.by_cut) {
            pool_.add(dual.cut);
        }
    }
    if (const Order tour = std::move(solver.tour); !tour.empty()) {
        if (const Cost length = tour_length(context_.space.space(), tour);
            length < context_.target) {
            tour_ = tour;
            lower_target(length);
        }
    }
    solver.tour.clear();
}

void Tree::close(std::size_t node) {
    std::deque<ProofNode>& nodes = certificate_.nodes;
    if (limits_.keeps_evidence) {
        step_bytes_ += bytes_of(nodes[node]);
        return;
    }
    for (nodes[node] = {.steps = {}, .is_forgotten = true}; node != 0;) {
        ProofNode& parent = nodes[node = parents_[node]];
        if (!nodes[parent.first_child].is_forgotten ||
            !nodes[parent.first_child + 1].is_forgotten) {
            break;
        }
        step_bytes_ -= bytes_of(parent);
        parent = {.steps = {}, .is_forgotten = true};
    }
}

bool Tree::cut_root(bool roughly, const Stop& stop) {
    if (!root_) {
        return false;
    }
    context_.stop = stop;
    const NodeSolver::Verdict verdict = roughly ? root_->cut_roughly() : root_->cut_exactly();
    if (!roughly || !root_->tour.empty()) {
        learn_from(*root_);
    }
    return verdict == NodeSolver::Verdict::goes_on;
}

void Tree::put_back(NodeSolver& solver, const std::optional<Split>& split) {
    const std::size_t number = solver.standing.node;
    const std::size_t sides = solver.standing.sides.size();
    if (solver.standing.bound >= context_.target) {
        close(number);
        return;
    }
    const auto lp = std::make_shared<Relaxation>(std::move(solver.lp));
    lp->release_rows();
    if (context_.stop.requested()) {
        open_.push_back({solver.standing, lp, sides});
    } else if (!split) {
        stuck_at_ = std::min(stuck_at_, solver.standing.bound);
    } else {
        ProofNode& node = certificate_.nodes[number];
        step_bytes_ += bytes_of(node);
        node.sides = *split;
        node.first_child = size();
        for (const CutRef& side : *split) {
            Standing& child = open_.emplace_back(OpenNode{solver.standing, lp, sides}).standing;
            child.node = size();
            child.sides.push_back(side);
            certificate_.nodes.emplace_back();
            parents_.push_back(number);
        }
    }
}

void Tree::solve_wave(const Stop& stop) {
    context_.stop = stop;
    const bool is_root = root_.has_value();
    std::vector<NodeSolver> wave;
    if (root_) {
        wave.push_back(std::move(*root_));
        root_.reset();
    }
    // Short of memory, the newest nodes go first: they are the deepest, and soon closed.
    const bool dives = 2 * (step_bytes_ + open_bytes()) > limits_.memory;
    std::ranges::sort(open_, {}, [&](const OpenNode& open) {
        return std::pair(dives ? 0 : -open.standing.bound, open.standing.node);
    });
    for (; !open_.empty() && std::ssize(wave) < TreeParams::node_wave; open_.pop_back()) {
        wave.push_back(solver_for(std::move(open_.back())));
    }
    std::vector<std::optional<Split>> splits(wave.size());
    parallel_each(wave.size(), [&](std::size_t i) {
        while (!is_root && !stop.requested() &&
               wave[i].cut_exactly() == NodeSolver::Verdict::goes_on) {
        }
        if (!wave[i].is_closed() && !stop.requested()) {
            splits[i] = wave[i].split();
        }
        wave[i].lp.release_rows();
    });
    std::ranges::for_each(wave, [&](NodeSolver& solver) { learn_from(solver); });
    for (std::size_t i = 0; i < wave.size(); ++i) {
        put_back(wave[i], splits[i]);
    }
}

} // namespace kdtour::exact
