#include "exact/proof/pricing.hpp"

#include "base/passes.hpp"
#include "exact/proof/near_edges.hpp"

namespace kdtour::exact {
namespace {

// The edges for each city that may be looked at. Certificates rely on these never falling.
constexpr std::size_t priced_per_city = 100;
constexpr std::size_t priced_in_all = 20'000'000;
constexpr std::size_t narrowed_per_city = 40;

Cost rounded_up(Wide total, int shift) {
    const Wide whole = -(-total >> shift);
    return static_cast<Cost>(std::clamp<Wide>(whole, -2 * max_tour_cost, 2 * max_tour_cost));
}

bool has_crowded_city(const Graph& fixed) {
    return std::ranges::any_of(fixed.edges(), [&](Edge edge) {
        return std::max(fixed.arcs(edge.a).size(), fixed.arcs(edge.b).size()) > 2;
    });
}

} // namespace

std::vector<Wide> reduced_costs(const Space& space, const Duals& duals, const Graph& graph) {
    std::vector<Wide> costs(graph.edge_count());
    for_each_index(costs.size(), [&](std::size_t edge) {
        const auto [a, b] = graph.edges()[edge];
        costs[edge] = space.cost(a, b) * duals.scale() - duals.by_city[a] - duals.by_city[b];
    });
    constexpr std::size_t at_once = 8192; // which bounds the memory
    for (std::size_t first = 0; first < duals.by_cut.size(); first += at_once) {
        const auto cuts = std::span(duals.by_cut).subspan(first);
        std::vector<std::vector<Term>> terms(std::min(at_once, cuts.size()));
        parallel_blocks(terms.size(), 32, [&](std::size_t begin, std::size_t end) {
            std::vector<Term> own;
            for (std::size_t i = begin; i < end; ++i) {
                cuts[i].cut->terms_in(graph, own);
                terms[i] = own;
            }
        });
        for (std::size_t i = 0; i < terms.size(); ++i) {
            for (const auto [edge, value] : terms[i]) {
                costs[edge] -= Wide{cuts[i].value} * value;
            }
        }
    }
    return costs;
}

Pricing price(const CostTree& tree, const Duals& duals, const Domain& domain, const Stop& stop) {
    const City cities = tree.space().size;
    const Graph fixed(cities, domain.fixed);
    if (has_crowded_city(fixed)) {
        return {2 * max_tour_cost * duals.scale(), 2 * max_tour_cost, {}, {}};
    }
    NearEdges free = domain.is_complete
                         ? near_edges(tree, duals, fixed, -1,
                                      std::max(priced_per_city, priced_in_all / cities), stop)
                         : NearEdges{domain.free};
    if (stop.requested() && !free.is_whole) {
        return {};
    }
    std::vector<Edge> all = free.edges;
    all.insert(all.end(), domain.fixed.begin(), domain.fixed.end());
    Pricing pricing;
    pricing.reduced_costs = reduced_costs(tree.space(), duals, {cities, std::move(all)});
    Wide total = 0;
    for (std::size_t i = 0; i < pricing.reduced_costs.size(); ++i) {
        const Wide cost = pricing.reduced_costs[i];
        total += cost < 0 || i >= free.edges.size() ? cost : 0;
    }
    for (const std::int64_t value : duals.by_city) {
        total += 2 * Wide{value};
    }
    for (const auto& [cut, value] : duals.by_cut) {
        total += Wide{value} * cut->right_side();
    }
    if (free.is_whole) {
        pricing.total = total;
        pricing.bound = rounded_up(total, duals.shift);
    }
    pricing.reduced_costs.resize(free.edges.size());
    pricing.edges = std::move(free.edges);
    return pricing;
}

std::optional<Domain> narrowed(const CostTree& tree, const Duals& duals, const Domain& domain,
                               const Pricing& pricing, Cost target, const Stop& stop) {
    const City cities = tree.space().size;
    if (!pricing.total) {
        return std::nullopt;
    }
    const Wide gap = (target - 1) * duals.scale() - *pricing.total;
    Pricing wider;
    if (domain.is_complete) {
        NearEdges near =
            near_edges(tree, duals, {cities, domain.fixed}, gap, narrowed_per_city, stop);
        if (!near.is_whole) {
            return std::nullopt;
        }
        wider.reduced_costs = reduced_costs(tree.space(), duals, {cities, near.edges});
        wider.edges = std::move(near.edges);
    }
    const Pricing& all = domain.is_complete ? wider : pricing;
    Domain left{domain.fixed, {}, false};
    for (std::size_t i = 0; i < all.edges.size(); ++i) {
        if (all.reduced_costs[i] <= gap) {
            (-all.reduced_costs[i] > gap ? left.fixed : left.free).push_back(all.edges[i]);
        }
    }
    std::ranges::sort(left.fixed);
    const Graph fixed(cities, left.fixed);
    std::erase_if(left.free, [&](Edge edge) {
        return std::max(fixed.arcs(edge.a).size(), fixed.arcs(edge.b).size()) >= 2;
    });
    return left;
}

} // namespace kdtour::exact
