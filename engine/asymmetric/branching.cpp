// A tour lacks some arc of each cycle of an assignment. So a node's k-th child bans the k-th arc of
// its shortest cycle and locks those before it, and one augmenting path gives that child's cheapest
// assignment. The cheapest nodes go first. Costs here are reduced by the root's prices, and only
// the few cheapest arcs of each city take part.

#include "base/parallel.hpp"
#include "engine/asymmetric/assignment.hpp"
#include "engine/params.hpp"

#include <bit>
#include <memory>
#include <queue>
#include <utility>

namespace kdtour {
namespace {

struct CheapArcs {
    CheapArcs(const Arcs& arcs, const Assignment& root) : from(arcs.size()) {
        std::vector<bool> is_entered(arcs.size());
        for (City city = 0; city < arcs.size(); ++city) {
            is_entered[root.next[city]] = arcs.fixed_next(city) != no_city;
        }
        std::vector<Cost> left_out(arcs.size(), infinite_cost);
        parallel_each(from.size(), [&](std::size_t index) {
            const auto city = static_cast<City>(index);
            const Buffer<Cost> row = arcs.row(city);
            const City own = root.next[city];
            std::vector<ArcHead> all;
            const auto keep_cheapest = [&] {
                std::ranges::nth_element(all, all.begin() + ListParams::wide_width);
                left_out[city] = std::min(left_out[city], all[ListParams::wide_width].cost);
                all.resize(ListParams::wide_width);
            };
            for (City to = 0; to < arcs.size() && !is_entered[own]; ++to) {
                const Cost cost = row[to] - root.price[to] - (row[own] - root.price[own]);
                if (cost < left_out[city] && to != city && to != own && !is_entered[to]) {
                    all.push_back({cost, to});
                    if (std::ssize(all) > 4 * ListParams::wide_width) {
                        keep_cheapest();
                    }
                }
            }
            if (std::ssize(all) > ListParams::wide_width) {
                keep_cheapest();
            }
            all.push_back({0, own});
            std::ranges::sort(all);
            from[city].assign(all.begin(), all.end());
        });
        cheapest_left_out = std::ranges::min(left_out);
    }

    std::vector<std::vector<ArcHead>> from; ///< by ascending cost
    Cost cheapest_left_out = 0;
};

/// The cheapest assignment that keeps some arcs and avoids others.
struct BranchNode {
    std::vector<City> next;
    std::vector<Cost> price; ///< never above 0
    std::vector<bool> is_locked;
    std::vector<Edge> banned;
    std::vector<City> cycle; ///< the unlocked cities of the cycle that has the fewest
    Cost excess = 0;         ///< over the root's cost
};

struct Branch {
    Cost excess;
    std::int64_t number; ///< of equals, the newest goes first
    std::shared_ptr<const BranchNode> parent;
    std::size_t arc; ///< the place in the parent's cycle

    bool operator<(const Branch& other) const {
        return std::pair(excess, other.number) > std::pair(other.excess, number);
    }
};

/// Dijkstra's search for another successor of one city.
class Detour {
public:
    Detour(const CheapArcs& arcs, BranchNode& node)
        : arcs_(arcs), node_(node), previous_(positions_of(node.next)), via_(node.next.size()),
          distance_(node.next.size()), has_ban_(node.next.size()) {
        for (const Edge edge : node.banned) {
            has_ban_[edge.a] = true;
        }
    }

    /// What it costs to do without the arc that leaves `start`; `limit` if no less.
    Cost find(City start, Cost limit) {
        std::ranges::fill(distance_, limit);
        heap_ = {};
        start_ = start;
        const City target = node_.next[start];
        relax(start, 0, target);
        while (!heap_.empty() && heap_.top().cost < distance_[target]) {
            const auto [distance, to] = heap_.top();
            heap_.pop();
            if (distance == distance_[to] && !node_.is_locked[previous_[to]]) {
                relax(previous_[to], distance, target);
            }
        }
        return distance_[target];
    }

    /// Changes the node by the path that `find` has just found.
    void take() {
        const City target = node_.next[start_];
        const Cost length = distance_[target];
        for (std::size_t to = 0; to < distance_.size(); ++to) {
            node_.price[to] -= std::max<Cost>(0, length - distance_[to]);
        }
        for (City to = target, from = no_city; from != start_;) {
            from = previous_[to] = via_[to];
            to = std::exchange(node_.next[from], to);
        }
        node_.banned.push_back({start_, target});
        has_ban_[start_] = true;
        node_.excess += length;
    }

private:
    void relax(City from, Cost distance, City target) {
        const City own = node_.next[from];
        const std::vector<ArcHead>& arcs = arcs_.from[from];
        distance -= std::ranges::find(arcs, own, &ArcHead::to)->cost - node_.price[own];
        for (const auto [cost, to] : arcs) {
            if (distance + cost >= distance_[target]) {
                break;
            }
            const Cost reached = distance + cost - node_.price[to];
            if (reached < std::min(distance_[to], distance_[target]) && to != own &&
                !(has_ban_[from] && std::ranges::count(node_.banned, Edge{from, to}) > 0)) {
                distance_[to] = reached;
                via_[to] = from;
                heap_.push({reached, to});
            }
        }
    }

    const CheapArcs& arcs_;
    BranchNode& node_;
    std::vector<City> previous_;
    std::vector<City> via_;
    std::vector<Cost> distance_;
    std::vector<bool> has_ban_;
    std::priority_queue<ArcHead, std::vector<ArcHead>, std::greater<>> heap_;
    City start_ = no_city;
};

Cost cost_of(const Arcs& arcs, const Order& tour) {
    Cost cost = 0;
    for (std::size_t i = 0; i < tour.size(); i += 2) {
        cost += arcs.cost(tour[i], tour[(i + 2) % tour.size()]);
    }
    return cost;
}

class Brancher {
public:
    Brancher(const Arcs& arcs, const Assignment& root, Order tour, const Stop& stop)
        : arcs_(arcs), root_(root), cheap_(arcs, root), stop_(stop), tour_(std::move(tour)),
          gap_(cost_of(arcs, tour_) - root.cost) {}

    BoundedTour run() && {
        const std::size_t size = root_.next.size();
        open_.push({0, 0,
                    std::make_shared<BranchNode>(BranchNode{
                        root_.next, std::vector<Cost>(size), std::vector<bool>(size), {}, {}}),
                    0});
        Cost reached = 0;
        const std::int64_t most = std::int64_t{AssignmentParams::nodes_per_city} * arcs_.size();
        for (std::int64_t expanded = 0;
             expanded < most && has_room() && reached < gap_ && !stop_.requested();) {
            std::vector<Branch> wave;
            for (; std::ssize(wave) < AssignmentParams::branching_wave && !open_.empty() &&
                   open_.top().excess < gap_;
                 open_.pop()) {
                wave.push_back(open_.top());
            }
            std::vector<Offshoots> found(wave.size());
            parallel_each(wave.size(), [&](std::size_t i) { found[i] = expand(wave[i]); });
            std::ranges::for_each(found, [&](Offshoots& offshoots) { keep(offshoots); });
            expanded += std::ssize(wave);
            if (!stop_.requested()) {
                reached = open_.empty() ? gap_ : open_.top().excess;
            }
        }
        return {std::move(tour_), root_.cost + std::min({reached, gap_, cheap_.cheapest_left_out})};
    }

private:
    struct Offshoots {
        std::vector<Branch> branches;
        Order tour; ///< if the assignment is all but one
    };

    [[nodiscard]] Offshoots expand(const Branch& branch) const {
        const auto node = std::make_shared<BranchNode>(*branch.parent);
        Detour detour(cheap_, *node);
        if (!node->cycle.empty()) {
            for (const City city : std::span(node->cycle).first(branch.arc)) {
                node->is_locked[city] = true;
            }
            detour.find(node->cycle[branch.arc], branch.excess - node->excess + 1);
            detour.take();
        }
        Offshoots found;
        std::vector<Order> cycles = cycles_of(node->next);
        const auto longest = std::ssize(*std::ranges::max_element(cycles, {}, &Order::size));
        if (arcs_.size() - longest <= AssignmentParams::most_patched_cities) {
            found.tour = patched_tour(arcs_, node->next);
        }
        if (cycles.size() == 1) {
            return found;
        }
        for (Order& cycle : cycles) {
            std::erase_if(cycle, [&](City city) { return node->is_locked[city]; });
        }
        node->cycle = *std::ranges::min_element(cycles, {}, &Order::size);
        for (std::size_t arc = 0; arc < node->cycle.size() && !stop_.requested(); ++arc) {
            const Cost excess = node->excess + detour.find(node->cycle[arc], gap_ - node->excess);
            if (excess < gap_) {
                found.branches.push_back({excess, 0, node, arc});
            }
            node->is_locked[node->cycle[arc]] = true;
        }
        for (const City city : node->cycle) {
            node->is_locked[city] = false;
        }
        return found;
    }

    /// Whether the nodes that still have open branches take little memory.
    bool has_room() {
        std::erase_if(nodes_, [](const auto& node) { return node.expired(); });
        return nodes_.size() * arcs_.size() < AssignmentParams::most_node_cities;
    }

    void keep(Offshoots& found) {
        if (!found.branches.empty()) {
            nodes_.push_back(found.branches[0].parent);
        }
        if (!found.tour.empty() && cost_of(arcs_, found.tour) - root_.cost < gap_) {
            tour_ = std::move(found.tour);
            gap_ = cost_of(arcs_, tour_) - root_.cost;
        }
        for (Branch& branch : found.branches) {
            branch.number = ++branches_;
            open_.push(std::move(branch));
        }
    }

    const Arcs& arcs_;
    const Assignment& root_;
    CheapArcs cheap_;
    const Stop& stop_;
    Order tour_;
    Cost gap_; ///< the tour's excess
    std::priority_queue<Branch> open_;
    std::vector<std::weak_ptr<const BranchNode>> nodes_;
    std::int64_t branches_ = 0;
};

} // namespace

BoundedTour tour_from_assignment(const Arcs& arcs, const Assignment& assignment, const Stop& stop) {
    Order tour = patched_tour(arcs, assignment.next);
    const std::size_t most_cycles =
        AssignmentParams::cycles_per_doubling * std::bit_width(assignment.next.size());
    if (cost_of(arcs, tour) == assignment.cost || stop.requested() ||
        cycles_of(assignment.next).size() > most_cycles) {
        return {std::move(tour), assignment.cost};
    }
    return Brancher(arcs, assignment, std::move(tour), stop).run();
}

bool is_worth_assigning(const Instance& instance) {
    const double cities = instance.unsplit_size();
    const auto entries = static_cast<double>(instance.space.measure().entries);
    return instance.is_split && cities * cities <= AssignmentParams::pairs_per_entry * entries;
}

std::optional<BoundedTour> assigned_tour(const Instance& split, const Stop& whole) {
    const Stop stop = whole.after_share(TimeParams::preparation_share);
    const Arcs arcs(split);
    const std::optional<Assignment> assignment = cheapest_assignment(arcs, stop);
    return assignment ? std::optional(tour_from_assignment(arcs, *assignment, stop)) : std::nullopt;
}

} // namespace kdtour
