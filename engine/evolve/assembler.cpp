#include "engine/evolve/assembler.hpp"

#include "engine/params.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {
namespace {

Cost share_of(Cost cost, double share) {
    return static_cast<Cost>(static_cast<double>(cost) * share);
}

/// Lists the edge in `edges`, unless that cancels its entry in `opposite`.
void record(Edge edge, std::vector<Edge>& edges, std::vector<Edge>& opposite) {
    const auto same = std::ranges::find_if(opposite, [&](Edge other) {
        return other == edge || other == Edge{edge.b, edge.a};
    });
    if (same == opposite.end()) {
        edges.push_back(edge);
    } else {
        *same = opposite.back();
        opposite.pop_back();
    }
}

} // namespace

void Assembler::set_parent(const Member& parent, std::span<const City> position) {
    parent_ = &parent;
    position_ = position;
}

void Assembler::begin() {
    offspring_.removed.clear();
    offspring_.added.clear();
    offspring_.gain = 0;
    slack_ = 0;
}

void Assembler::add(std::span<const City> cycle) {
    assert(cycle.size() >= 4 && cycle.size() % 2 == 0);
    for (std::size_t i = 0; i < cycle.size(); i += 2) {
        const Edge removed{cycle[i], cycle[i + 1]};
        const Edge added{cycle[i + 1], cycle[i + 2 == cycle.size() ? 0 : i + 2]};
        offspring_.removed.push_back(removed);
        offspring_.added.push_back(added);
        const Cost cost = subproblem_.cost(added.a, added.b);
        offspring_.gain += subproblem_.cost(removed.a, removed.b) - cost;
        slack_ = std::max(slack_, cost - subproblem_.penalty(added.a, added.b));
    }
}

bool Assembler::finish() {
    if (offspring_.gain + share_of(slack_, BreedingParams::loss_allowed) < 0) {
        return false;
    }
    slack_ = share_of(slack_, BreedingParams::join_look_ahead);
    // An offspring that gains nothing yet rarely will, and gets only the first look.
    const City reach =
        offspring_.gain > 0 ? BreedingParams::join_reach : BreedingParams::first_reach;
    find_subtours();
    if (sizes_.size() > 1) {
        neighbours_.reset(parent_->neighbours);
        exchange_edges(neighbours_, offspring_.removed, offspring_.added);
        while (sizes_.size() > 1 && join_smallest_subtour(reach)) {
        }
    }
    return sizes_.size() == 1 && offspring_.gain >= 0 && !offspring_.removed.empty();
}

City Assembler::stretch_at(City position) const {
    // A binary search with no branch to mispredict.
    std::size_t low = 0;
    for (std::size_t count = bounds_.size() - 1; count > 1;) {
        const std::size_t half = count / 2;
        low += bounds_[low + half] <= position ? half : 0;
        count -= half;
    }
    return static_cast<City>(low);
}

void Assembler::find_subtours() {
    bounds_.assign(1, 0);
    bool wraps = true;
    for (const auto [a, b] : offspring_.removed) {
        if (std::abs(position_[a] - position_[b]) == 1) {
            bounds_.push_back(std::max(position_[a], position_[b]));
        } else {
            wraps = false;
        }
    }
    std::ranges::sort(bounds_);
    const auto stretches = static_cast<City>(bounds_.size());
    bounds_.push_back(subproblem_.size());

    mate_.assign(2 * static_cast<std::size_t>(stretches), no_city);
    if (wraps) {
        mate_.front() = 2 * stretches - 1;
        mate_.back() = 0;
    }
    const auto loose_end = [&](City city) {
        const City stretch = stretch_at(position_[city]);
        const City first = 2 * stretch;
        return position_[city] == bounds_[stretch] && mate_[first] == no_city ? first : first + 1;
    };
    for (const Edge edge : offspring_.added) {
        const City a = loose_end(edge.a);
        const City b = loose_end(edge.b);
        mate_[a] = b;
        mate_[b] = a;
    }

    subtour_.assign(stretches, no_city);
    sizes_.clear();
    for (City start = 0; start < stretches; ++start) {
        City size = 0;
        for (City end = 2 * start; subtour_[end / 2] == no_city; end = mate_[end ^ 1]) {
            subtour_[end / 2] = static_cast<City>(sizes_.size());
            size += bounds_[end / 2 + 1] - bounds_[end / 2];
        }
        if (size > 0) {
            sizes_.push_back(size);
        }
    }
}

Assembler::Join Assembler::choose_join(City subtour, City reach) const {
    Join best{offspring_.gain + 1 + (sizes_.size() > 2 ? slack_ : 0)};
    const Cost cheap = share_of(std::max<Cost>(0, offspring_.gain), BreedingParams::cheap_join) /
                       (std::ssize(sizes_) - 1);
    for (City seen = 0; seen < std::min(reach, sizes_[subtour]);) {
        const City far = std::min(reach, BreedingParams::first_reach * std::max(1, seen));
        const Cost before = best.cost;
        for (City stretch = 0; stretch < std::ssize(subtour_); ++stretch) {
            if (subtour_[stretch] == subtour) {
                const City begin = bounds_[stretch];
                const City end = bounds_[stretch + 1];
                const City middle = begin + (end - begin) / 2;
                find_join(stretch, begin + seen, std::min(begin + far, middle), best);
                find_join(stretch, std::max(middle, end - far), end - seen, best);
            }
        }
        if (best.u != no_city && (best.cost <= cheap || best.cost == before)) {
            break;
        }
        seen = far;
    }
    return best;
}

bool Assembler::join_smallest_subtour(City reach) {
    const auto smallest = static_cast<City>(std::ranges::min_element(sizes_) - sizes_.begin());
    const Join best = choose_join(smallest, reach);
    if (best.u == no_city) {
        return false;
    }
    const std::array<Edge, 2> removed{{{best.u, best.u_next}, {best.v, best.v_next}}};
    const std::array<Edge, 2> added{{{best.u, best.v}, {best.u_next, best.v_next}}};
    exchange_edges(neighbours_, removed, added);
    for (std::size_t i = 0; i < 2; ++i) {
        record(removed[i], offspring_.removed, offspring_.added);
        record(added[i], offspring_.added, offspring_.removed);
    }
    offspring_.gain -= best.cost;
    assert(offspring_.removed.size() == offspring_.added.size());

    // The other subtour takes in the smallest, and the last one takes the number so freed.
    const City other = subtour_[stretch_at(position_[best.v])];
    sizes_[other] += sizes_[smallest];
    std::ranges::replace(subtour_, smallest, other);
    sizes_[smallest] = sizes_.back();
    sizes_.pop_back();
    std::ranges::replace(subtour_, static_cast<City>(sizes_.size()), smallest);
    return true;
}

void Assembler::find_join(City stretch, City begin, City end, Join& best) const {
    const auto cut_gain = [&](City a, City b) {
        return subproblem_.fixed().contains(a, b) ? -2 * max_tour_cost : subproblem_.cost(a, b);
    };
    const City low = bounds_[stretch];
    const auto length = static_cast<std::uint32_t>(bounds_[stretch + 1] - low);
    for (City at = begin; at < end; ++at) {
        subproblem_.prefetch_arcs(parent_->order[at]);
    }
    for (City at = begin; at < end; ++at) {
        const City u = parent_->order[at];
        const NeighbourPair at_u = neighbours_.at(u);
        const std::array u_next{at_u.low, at_u.high};
        const std::array u_gain{cut_gain(u, u_next[0]), cut_gain(u, u_next[1])};
        const Cost most = std::max(u_gain[0], u_gain[1]) + slack_;
        for (const CandidateEdge& arc : subproblem_.arcs(u)) {
            if (arc.cost - most >= best.cost) {
                break;
            }
            const City v = arc.city;
            if (static_cast<std::uint32_t>(position_[v] - low) < length ||
                subtour_[stretch_at(position_[v])] == subtour_[stretch]) {
                continue;
            }
            const NeighbourPair at_v = neighbours_.at(v);
            for (const City v_next : {at_v.low, at_v.high}) {
                const Cost half = arc.cost - cut_gain(v, v_next);
                for (std::size_t side = 0; side < 2; ++side) {
                    const Cost cost = half - u_gain[side] + subproblem_.cost(u_next[side], v_next);
                    if (cost < best.cost) {
                        best = {cost, u, u_next[side], v, v_next};
                    }
                }
            }
        }
    }
}

} // namespace kdtour
