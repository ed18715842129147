// Boruvka's method: in each round, every subtour but the largest makes its cheapest join.

#include "engine/tour/components.hpp"
#include "engine/tour/cycles.hpp"

namespace kdtour {
namespace {

/// A 2-exchange between two subtours.
struct SubtourJoin {
    Cost cost = infinite_cost;
    std::array<Edge, 2> removed{}, added{};
};

class Subtours {
public:
    Subtours(TourNeighbours& neighbours, const Cycles& cycles, const OrderedInstance& instance,
             const Candidates& candidates)
        : neighbours_(neighbours), instance_(instance), candidates_(candidates),
          cycle_of_(neighbours.size()), starts_(cycles.starts), joined_(cycles.count()),
          left_(cycles.count()) {
        parallel_blocks(cycle_of_.size(), light_block, [&](std::size_t begin, std::size_t end) {
            auto next = std::ranges::upper_bound(starts_, static_cast<City>(begin));
            for (auto i = static_cast<City>(begin); i < static_cast<City>(end); ++i) {
                next += *next == i ? 1 : 0;
                cycle_of_[cycles.cities[i]] = static_cast<City>(next - starts_.begin() - 1);
            }
        });
    }

    bool join_all(std::vector<Edge>& added) {
        for (City before = 0; left_ > 1 && left_ != before;) {
            before = left_;
            std::vector<SubtourJoin> joins = propose_joins();
            std::ranges::stable_sort(joins, {}, &SubtourJoin::cost);
            std::vector<bool> has_chosen(owner_.size());
            for (const SubtourJoin& join : joins) {
                const City subtour = owner_[cycle_of_[join.added[0].a]];
                if (!has_chosen[subtour] && try_join(join)) {
                    added.insert(added.end(), join.added.begin(), join.added.end());
                }
                has_chosen[subtour] = true;
            }
        }
        return left_ == 1;
    }

private:
    /// Each block of cities proposes a join for each of its subtours, but for the largest of all.
    std::vector<SubtourJoin> propose_joins() {
        std::vector<City> sizes(starts_.size() - 1);
        owner_.resize(sizes.size());
        for (City cycle = 0; cycle < std::ssize(sizes); ++cycle) {
            sizes[owner_[cycle] = joined_.find(cycle)] += starts_[cycle + 1] - starts_[cycle];
        }
        const auto largest = static_cast<City>(std::ranges::max_element(sizes) - sizes.begin());
        return concatenated<std::vector<SubtourJoin>>(
            map_blocks(cycle_of_.size(), light_block / 2, [&](std::size_t begin, std::size_t end) {
                return propose_in(static_cast<City>(begin), static_cast<City>(end), largest);
            }));
    }

    [[nodiscard]] std::vector<SubtourJoin> propose_in(City begin, City end, City largest) const {
        std::vector<City> subtours;
        std::vector<SubtourJoin> best;
        for (City u = begin; u < end; ++u) {
            const City own = owner_[cycle_of_[u]];
            for (const City v : candidates_.first(u, own == largest ? 0 : candidates_.width)) {
                if (owner_[cycle_of_[v]] == own) {
                    continue;
                }
                const auto at = std::ranges::find(subtours, own) - subtours.begin();
                if (at == std::ssize(subtours)) {
                    subtours.push_back(own);
                    best.emplace_back();
                }
                consider(u, v, best[at]);
            }
        }
        std::erase_if(best, [](const SubtourJoin& join) { return join.cost == infinite_cost; });
        return best;
    }

    void consider(City u, City v, SubtourJoin& best) const {
        const Space& space = instance_.space;
        const Cost link = space.cost(u, v);
        for (const City u_next : {neighbours_[u].low, neighbours_[u].high}) {
            const Cost half = link - space.cost(u, u_next);
            for (const City v_next : {neighbours_[v].low, neighbours_[v].high}) {
                const Cost cost = half + space.cost(u_next, v_next) - space.cost(v, v_next);
                if (cost < best.cost && !instance_.fixed.contains(u, u_next) &&
                    !instance_.fixed.contains(v, v_next)) {
                    best = {cost, {{{u, u_next}, {v, v_next}}}, {{{u, v}, {u_next, v_next}}}};
                }
            }
        }
    }

    bool try_join(const SubtourJoin& join) {
        const auto held = [&](Edge edge) { return neighbours_[edge.a].has(edge.b); };
        if (std::ranges::all_of(join.removed, held) &&
            joined_.join(cycle_of_[join.added[0].a], cycle_of_[join.added[0].b])) {
            exchange_edges(neighbours_, join.removed, join.added);
            --left_;
            return true;
        }
        return false;
    }

    TourNeighbours& neighbours_;
    const OrderedInstance& instance_;
    const Candidates& candidates_;
    Buffer<City> cycle_of_; ///< by city, before any join
    const std::vector<City>& starts_;
    Components joined_;
    std::vector<City> owner_; ///< by cycle: the subtour that holds it now
    City left_;
};

} // namespace

Order join_subtours(TourNeighbours neighbours, const OrderedInstance& instance,
                    const Candidates& candidates, std::vector<Edge>& added) {
    Cycles cycles = trace_cycles(neighbours);
    if (cycles.count() == 1) {
        return std::move(cycles.cities);
    }
    return Subtours(neighbours, cycles, instance, candidates).join_all(added)
               ? trace_cycles(neighbours).cities
               : Order{};
}

} // namespace kdtour
