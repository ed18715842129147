#include "engine/tour/subproblem.hpp"

#include <algorithm>
#include <numeric>

namespace kdtour {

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
                    const CandidateEdge edge{cost(city, other), other};
                    std::size_t at = written++;
                    for (; at > first && arcs_[at - 1].cost > edge.cost; --at) {
                        arcs_[at] = arcs_[at - 1];
                    }
                    arcs_[at] = edge;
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
