#pragma once

#include "exact/proof/certificate.hpp"
#include "exact/proof/pricing.hpp"

#include <functional>

namespace kdtour::exact {

/// An instance in the numbering of a proof.
class ProofSpace {
public:
    ProofSpace(const Instance& instance, const Order& order);
    ProofSpace(const ProofSpace&) = delete;
    ProofSpace& operator=(const ProofSpace&) = delete;

    [[nodiscard]] const Space& space() const { return space_; }
    [[nodiscard]] const CostTree& tree() const { return tree_; }

    /// All tours of the instance.
    [[nodiscard]] const std::shared_ptr<const Domain>& domain() const { return domain_; }

    /// What needs no proof: the only tour of a tiny instance, and otherwise the fixed edges, with
    /// the least that a cost can be for each of the others.
    [[nodiscard]] Cost plain_bound() const { return plain_bound_; }

private:
    Space space_;
    CostTree tree_;
    std::shared_ptr<const Domain> domain_;
    Cost plain_bound_;
};

/// What the steps down to a node have shown.
struct Standing {
    std::size_t node = 0;
    Cost bound = -infinite_cost;
    std::shared_ptr<const Domain> domain;
    std::vector<CutRef> sides = {};
};

/// Works through the certificate's tree in exact arithmetic, and calls `on_leaf` for each leaf that
/// may hold a tour shorter than `target`, with the last dual values on the way there, if any. Once
/// it is stopped it takes no more steps, so the leaves have weaker bounds.
void replay(const Certificate& certificate, const ProofSpace& space, Cost target, const Stop& stop,
            const std::function<void(Standing, const Duals*)>& on_leaf);

} // namespace kdtour::exact
