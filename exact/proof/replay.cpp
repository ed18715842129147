#include "exact/proof/replay.hpp"

namespace kdtour::exact {
namespace {

Domain whole_domain(const Instance& instance, const Order& order) {
    const std::vector<City> number = positions_of(order);
    Domain domain;
    for (const auto [a, b] : instance.fixed_edges) {
        domain.fixed.push_back({std::min(number[a], number[b]), std::max(number[a], number[b])});
    }
    std::ranges::sort(domain.fixed);
    domain.fixed.erase(std::unique(domain.fixed.begin(), domain.fixed.end()), domain.fixed.end());
    return domain;
}

Cost plain_bound_of(const Space& space, const Domain& domain) {
    if (space.size < 4) {
        return tour_length(space, identity_order(space.size));
    }
    Cost bound = space.matrix.least() * (space.size - std::ssize(domain.fixed));
    for (const auto [a, b] : domain.fixed) {
        bound += space.cost(a, b);
    }
    return bound;
}

} // namespace

ProofSpace::ProofSpace(const Instance& instance, const Order& order)
    : space_(instance.space.select(order)), tree_(space_),
      domain_(std::make_shared<Domain>(whole_domain(instance, order))),
      plain_bound_(plain_bound_of(space_, *domain_)) {}

void replay(const Certificate& certificate, const ProofSpace& space, Cost target, const Stop& stop,
            const std::function<void(Standing, const Duals*)>& on_leaf) {
    std::vector<std::pair<Standing, const Duals*>> pending;
    pending.emplace_back(Standing{0, space.plain_bound(), space.domain()}, nullptr);
    while (!pending.empty()) {
        auto [standing, last] = std::move(pending.back());
        pending.pop_back();
        const ProofNode& node = certificate.nodes[standing.node];
        for (const auto& [duals, narrows] : node.steps) {
            if (standing.bound >= target || stop.requested()) {
                break;
            }
            last = &duals;
            const Pricing pricing = price(space.tree(), duals, *standing.domain, stop);
            standing.bound = std::max(standing.bound, pricing.bound);
            if (narrows && standing.bound < target) {
                if (auto left =
                        narrowed(space.tree(), duals, *standing.domain, pricing, target, stop)) {
                    standing.domain = std::make_shared<Domain>(std::move(*left));
                }
            }
        }
        if (standing.bound >= target) {
            continue;
        }
        if (!node.is_split()) {
            on_leaf(std::move(standing), last);
            continue;
        }
        for (const std::size_t side : {1, 0}) {
            Standing& child = pending.emplace_back(standing, last).first;
            child.node = node.first_child + side;
            child.sides.push_back(node.sides[side]);
        }
    }
}

} // namespace kdtour::exact
