#include "exact/tree/branching.hpp"

#include "base/parallel.hpp"
#include "exact/model/params.hpp"

#include <cmath>
#include <map>

namespace kdtour::exact {
namespace {

struct Candidate {
    double doubt; ///< from 1 for a border of 3, to 0 for one of 2 or 4
    Intervals set;
};

double border_of(CitySet set, const Support& support) {
    double border = 0;
    for (const auto [begin, end] : set) {
        for (const auto [to, edge] : support.graph.arcs(begin, end)) {
            border += contains(set, to) ? 0 : support.weights[edge];
        }
    }
    return border;
}

Intervals pair_of(Edge edge) {
    return united({{edge.a, edge.a + 1}, {edge.b, edge.b + 1}});
}

void take_best(std::vector<Candidate> candidates, int count, std::vector<Intervals>& sets) {
    std::erase_if(candidates, [](const Candidate& each) { return each.doubt < 1e-3; });
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::doubt);
    for (Candidate& candidate : candidates) {
        if (count > 0 && std::ranges::count(sets, candidate.set) == 0) {
            sets.push_back(std::move(candidate.set));
            --count;
        }
    }
}

/// A set's doubt is weighed by the dual values of the cuts that have it: there the LP strains.
std::vector<Intervals> promising_sets(const Relaxation& lp, const Support& support) {
    const Duals duals = lp.duals();
    std::vector<double> edge_strain(support.graph.edge_count());
    std::map<Intervals, double> set_strain;
    std::vector<Term> terms;
    for (const auto& [cut, value] : duals.by_cut) {
        for (std::size_t i = 0; i < cut->set_count() && cut->kind() < Cut::Kind::local; ++i) {
            Intervals set(cut->set(i).begin(), cut->set(i).end());
            if (i % 2 == 1) {
                set.insert(set.end(), cut->set(i + 1).begin(), cut->set(i + 1).end());
                set_strain[united(set)] += static_cast<double>(value);
                set.resize(cut->set(i).size());
            }
            set_strain[set] += static_cast<double>(value);
        }
        cut->terms_in(support.graph, terms);
        for (const Term term : terms) {
            edge_strain[term.edge] += static_cast<double>(value);
        }
    }
    std::vector<Candidate> edges;
    for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
        const double doubt = 1 - std::abs(2 * support.weights[edge] - 1);
        if (doubt > 1e-3) {
            edges.push_back(
                {doubt * std::sqrt(1 + edge_strain[edge]), pair_of(support.graph.edges()[edge])});
        }
    }
    std::vector<Candidate> larger;
    for (const auto& [set, strain] : set_strain) {
        const double doubt = 1 - std::abs(border_of(set, support) - 3);
        if (size_of(set) > 2 && doubt > 1e-3) {
            larger.push_back({doubt * std::sqrt(1 + strain), set});
        }
    }
    std::vector<Intervals> sets;
    take_best(std::move(edges), TreeParams::branching_edges, sets);
    take_best(std::move(larger), TreeParams::branching_sets, sets);
    return sets;
}

Split split_at(const Intervals& set) {
    return {cut_around(set, Cut::Kind::at_most_two), cut_around(set, Cut::Kind::at_least_four)};
}

/// For a tour that rounding errors keep from being proven.
std::optional<Split> split_on_tour(const Support& support, const Domain& domain,
                                   std::span<const CutRef> sides) {
    for (const Edge edge : support.graph.edges()) {
        const Intervals set = pair_of(edge);
        const auto is_it = [&](const CutRef& side) {
            return std::ranges::equal(side->set(0), set);
        };
        if (!std::ranges::binary_search(domain.fixed, edge) && std::ranges::none_of(sides, is_it)) {
            return split_at(set);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Split> choose_split(const Relaxation& lp, const Domain& domain,
                                  std::span<const CutRef> sides, long double cutoff,
                                  const Stop& stop) {
    const Support support = lp.support(1e-6);
    std::vector<Split> splits;
    for (const Intervals& set : promising_sets(lp, support)) {
        splits.push_back(split_at(set));
    }
    if (splits.empty()) {
        return split_on_tour(support, domain, sides);
    }
    const long double gap = std::max(cutoff - lp.value(), 1e-3L);
    std::vector<std::array<double, 2>> gains(splits.size());
    parallel_each(2 * splits.size(), [&](std::size_t i) {
        const long double value =
            lp.probe(*splits[i / 2][i % 2], TreeParams::branching_pivots, cutoff, stop);
        gains[i / 2][i % 2] =
            std::clamp(static_cast<double>((value - lp.value()) / gap), 1e-4, 1.0);
    });
    const auto best =
        std::ranges::max_element(gains, {}, [](auto both) { return both[0] * both[1]; });
    return splits[best - gains.begin()];
}

} // namespace kdtour::exact
