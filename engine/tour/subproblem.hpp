#pragma once

#include "base/passes.hpp"
#include "engine/model/ordered_instance.hpp"
#include "engine/tour/local_costs.hpp"
#include "spatial/candidates.hpp"

namespace kdtour {

/// Some of an instance's cities: a run of a list of them all.
struct Selection {
    std::span<const City> list;
    std::span<const City> place; ///< each city's index in `list`
    City begin = 0;
    City end = 0;

    [[nodiscard]] City size() const { return end - begin; }
    [[nodiscard]] std::span<const City> cities() const { return list.subspan(begin, size()); }

    /// The city's number within the selection, or `no_city`.
    [[nodiscard]] City local(City city) const {
        const City at = place[city];
        return at >= begin && at < end ? at - begin : no_city;
    }
};

/// A candidate edge, seen from one end.
struct CandidateEdge {
    Cost cost;
    City city;
};

/// A sub-problem: some cities of a tour, numbered from 0, with each path through the others
/// collapsed to a fixed edge. Any tour of the subproblem is thus a tour of the whole, and a
/// subproblem of a few thousand cities stays in cache.
class Subproblem {
public:
    /// `tour` lists the selected cities, by their own numbers, as the whole tour visits them.
    /// `is_direct(i)` tells whether it goes straight from `tour[i]` to the one after.
    template <class IsDirect>
    Subproblem(const OrderedInstance& instance, const Candidates& candidates,
               const Selection& selection, Order tour, IsDirect&& is_direct)
        : Subproblem(instance, candidates, selection, std::move(tour)) {
        const auto fixed = collect<Edge>(size(), [&](City i, std::vector<Edge>& edges) {
            const Edge edge{tour_[i], tour_[i + 1 == size() ? 0 : i + 1]};
            if (!is_direct(i) || instance.fixed.contains(global(edge.a), global(edge.b))) {
                edges.push_back(edge);
            }
        });
        fixed_ = FixedEdges(size(), fixed);
    }

    /// All of the instance, in its own numbering.
    [[nodiscard]] static Subproblem whole(const OrderedInstance& instance,
                                          const Candidates& candidates, Order tour);

    [[nodiscard]] City size() const { return costs_.size(); }
    [[nodiscard]] City global(City city) const { return costs_.global(city); }
    [[nodiscard]] const Order& tour() const { return tour_; }
    [[nodiscard]] const FixedEdges& fixed() const { return fixed_; }

    /// The candidates of `city` that lie in the subproblem, by ascending cost.
    [[nodiscard]] std::span<const CandidateEdge> arcs(City city) const {
        return {arcs_.data() + lists_[city].first, lists_[city].count};
    }

    /// Starts to load `arcs(city)`, which a search would otherwise wait for.
    void prefetch_arcs(City city) const { __builtin_prefetch(arcs_.data() + lists_[city].first); }

    /// With the candidates' penalties.
    [[nodiscard]] Cost cost(City a, City b) const { return costs_(a, b); }

    /// A whole cluster's penalties can be high or low, so take this off to see if an edge is long.
    [[nodiscard]] Cost penalty(City a, City b) const { return costs_.penalties().on(a, b); }

    /// Its costs, lengths and gains are this many times those of the instance.
    [[nodiscard]] Cost scale() const { return costs_.penalties().scale; }

    [[nodiscard]] City wildcard() const { return costs_.wildcard(); }
    [[nodiscard]] bool is_penalised() const { return !costs_.penalties().empty(); }
    [[nodiscard]] bool is_narrow() const { return is_narrow_; }

    /// Adds each `b` to the candidates of its `a`. The edges are new, and sorted.
    void learn(std::span<const Edge> edges);

    /// A tour's length, with each collapsed path priced as an ordinary edge.
    [[nodiscard]] Cost length(const Order& tour) const;

private:
    struct List {
        std::size_t first : 40;
        std::size_t count : 24;
    };

    Subproblem(const OrderedInstance& instance, const Candidates& candidates,
               const Selection& selection, Order tour);

    LocalCosts costs_;
    Buffer<CandidateEdge> arcs_;
    Buffer<List> lists_; ///< by city, within `arcs_`
    FixedEdges fixed_;
    Order tour_;
    bool is_narrow_;
};

} // namespace kdtour
