#include "engine/tour/subproblem.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour {
namespace {

/// Moves the last edge of a list that was sorted without it to its place, behind its equals.
void sink_last(CandidateEdge* first, CandidateEdge* last) {
    const CandidateEdge edge = *last;
    for (; last > first && last[-1].cost > edge.cost; --last) {
        *last = last[-1];
    }
    *last = edge;
}

} // namespace

Subproblem::Subproblem(const OrderedInstance& instance, const Candidates& candidates,
                       const Selection& selection, Order tour)
    : costs_(instance.space, selection.cities(), candidates.penalties),
      arcs_(selection.cities().size() * candidates.width), lists_(selection.size()),
      tour_(std::move(tour)), is_narrow_(candidates.is_narrow) {
    parallel_blocks(size(), light_block, [&](std::size_t begin, std::size_t end) {
        std::size_t written = begin * candidates.width;
        for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
            const std::size_t first = written;
            for (const City candidate : candidates.of(global(city))) {
                if (const City other = selection.local(candidate); other != no_city) {
                    arcs_[written] = {cost(city, other), other};
                    sink_last(&arcs_[first], &arcs_[written++]);
                }
            }
            lists_[city] = {first, written - first};
        }
    });
}

Subproblem Subproblem::whole(const OrderedInstance& instance, const Candidates& candidates,
                             Order tour) {
    const Order all = identity_order(instance.size());
    Subproblem whole(instance, candidates, {all, all, 0, instance.size()}, std::move(tour));
    whole.fixed_ = instance.fixed;
    return whole;
}

void Subproblem::learn(std::span<const Edge> edges) {
    assert(std::ranges::is_sorted(edges));
    const auto first_from = [&](std::size_t city) {
        return std::ranges::lower_bound(edges, static_cast<City>(city), {}, &Edge::a);
    };
    auto starts = map_blocks(size(), light_block, [&](std::size_t begin, std::size_t end) {
        std::size_t count = first_from(end) - first_from(begin);
        for (std::size_t city = begin; city < end; ++city) {
            count += lists_[city].count;
        }
        return count;
    });
    Buffer<CandidateEdge> all(std::reduce(starts.begin(), starts.end()));
    for (std::size_t placed = 0; std::size_t & start : starts) {
        placed += start;
        start = placed - start;
    }
    parallel_blocks(size(), light_block, [&](std::size_t begin, std::size_t end) {
        CandidateEdge* out = all.data() + starts[begin / light_block];
        auto next = first_from(begin);
        for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
            CandidateEdge* const first = out;
            out = std::ranges::copy(arcs(city), out).out;
            for (; next != edges.end() && next->a == city; ++next) {
                *out = {cost(city, next->b), next->b};
                sink_last(first, out++);
            }
            lists_[city] = {static_cast<std::size_t>(first - all.data()),
                            static_cast<std::size_t>(out - first)};
        }
    });
    arcs_ = std::move(all);
}

Cost Subproblem::length(const Order& tour) const {
    const auto sums = map_blocks(tour.size(), 2 * light_block, [&](auto begin, auto end) {
        Cost sum = 0;
        for (std::size_t i = begin; i < end; ++i) {
            sum += cost(tour[(i == 0 ? tour.size() : i) - 1], tour[i]);
        }
        return sum;
    });
    return std::reduce(sums.begin(), sums.end());
}

} // namespace kdtour
