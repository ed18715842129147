// The assignment is found by shortest augmenting paths. Each city without a successor runs
// Dijkstra's search over the others' choices, under prices that keep every step's cost from being
// negative, until it meets a city that follows nobody yet. It tries on each city's few cheapest
// arcs first. Prices only fall, so the others cannot matter until it has come as far as they lead.

#include "engine/asymmetric/assignment.hpp"

#include "base/passes.hpp"

#include <array>
#include <queue>
#include <utility>

namespace kdtour {
namespace {

/// Arcs that may be looked at, in all: enough for any matrix of 1,000 cities, and for most others.
constexpr double least_work = 1e9;
constexpr double work_for_each_arc = 50;

constexpr std::size_t cheap_arcs = 16;

class Assigner {
public:
    Assigner(const Arcs& arcs, const Stop& stop)
        : arcs_(arcs), stop_(stop), next_(arcs.size(), no_city), previous_(next_), via_(next_),
          price_(arcs.size()), distance_(arcs.size()), cheapest_(arcs.size()),
          work_left_(least_work + work_for_each_arc * arcs.size() * arcs.size()) {
        for (City from = 0; from < arcs.size(); ++from) {
            if (const City to = arcs.fixed_next(from); to != no_city) {
                next_[from] = to;
                previous_[to] = from;
            }
        }
        for (City to = 0; to < arcs.size(); ++to) {
            if (previous_[to] == no_city) {
                targets_.push_back(to);
            }
        }
        for_each_row(cheapest_.size(), [&](auto from) { list_cheapest(static_cast<City>(from)); });
    }

    std::optional<Assignment> assign() && {
        for (City from = 0; from < arcs_.size(); ++from) {
            if (next_[from] == no_city &&
                (stop_.requested() || !(augment_on_cheap_arcs(from) || augment(from)))) {
                return std::nullopt;
            }
        }
        Cost cost = 0;
        for (City from = 0; from < arcs_.size(); ++from) {
            cost += arcs_.cost(from, next_[from]);
        }
        return Assignment{std::move(next_), cost, std::move(price_)};
    }

private:
    void list_cheapest(City from) {
        auto& list = cheapest_[from];
        const Buffer<Cost> row = arcs_.row(from);
        for (const City to : targets_) {
            if (row[to] < list.back().cost && to != from) {
                const auto place = std::ranges::upper_bound(list, row[to], {}, &ArcHead::cost);
                std::shift_right(place, list.end(), 1);
                *place = {row[to], to};
            }
        }
    }

    /// Gives up, with nothing changed, if another arc could lie on a shorter path.
    bool augment_on_cheap_arcs(City start) {
        std::ranges::fill(distance_, infinite_cost);
        std::priority_queue<ArcHead, std::vector<ArcHead>, std::greater<>> queue;
        Order settled;
        ArcHead end;
        Cost horizon = infinite_cost;
        const auto leave = [&](City from, Cost base) {
            for (const auto [cost, to] : cheapest_[from]) {
                if (to == no_city || base + cost >= end.cost) {
                    return;
                }
                if (const Cost distance = base + cost - price_[to];
                    distance < std::min(distance_[to], end.cost)) {
                    distance_[to] = distance;
                    via_[to] = from;
                    end = previous_[to] == no_city ? ArcHead{distance, to} : end;
                    queue.push({distance, to});
                }
            }
            horizon = std::min(horizon, base + cheapest_[from].back().cost);
        };
        leave(start, 0);
        while (!queue.empty() && queue.top().cost < std::min(end.cost, horizon)) {
            const auto [distance, to] = queue.top();
            queue.pop();
            if (distance == distance_[to]) {
                settled.push_back(to);
                leave(previous_[to], base_after(to));
            }
        }
        if (end.to == no_city || end.cost > horizon) {
            return false;
        }
        take_path(end.to, settled);
        return true;
    }

    /// What the search adds to the arcs of the city that `to` follows.
    [[nodiscard]] Cost base_after(City to) const {
        return distance_[to] - (arcs_.cost(previous_[to], to) - price_[to]);
    }

    /// Relaxes the arcs from `from` to the targets from `settled` on, and returns the place of the
    /// nearest. Among equals a free one wins, since it ends the search.
    std::size_t relax(City from, Cost base, std::size_t settled) {
        const Buffer<Cost> row = arcs_.row(from);
        std::size_t nearest = settled;
        Cost least = infinite_cost;
        for (std::size_t i = settled; i < targets_.size(); ++i) {
            const City to = targets_[i];
            if (const Cost distance = base + row[to] - price_[to];
                distance < distance_[to] && to != from) {
                distance_[to] = distance;
                via_[to] = from;
            }
            if (distance_[to] < least || (distance_[to] == least && previous_[to] == no_city)) {
                least = distance_[to];
                nearest = i;
            }
        }
        return nearest;
    }

    bool augment(City start) {
        std::ranges::fill(distance_, infinite_cost);
        City from = start;
        City to = no_city;
        Cost base = 0;
        std::size_t settled = 0;
        while (from != no_city) {
            work_left_ -= static_cast<double>(targets_.size() - settled);
            std::swap(targets_[settled], targets_[relax(from, base, settled)]);
            to = targets_[settled++];
            if (distance_[to] == infinite_cost || work_left_ < 0 || stop_.requested()) {
                return false;
            }
            from = previous_[to];
            base = from == no_city ? 0 : base_after(to);
        }
        take_path(to, std::span(targets_).first(settled));
        return true;
    }

    void take_path(City to, std::span<const City> settled) {
        for (const City reached : settled) {
            price_[reached] += distance_[reached] - distance_[to];
        }
        while (to != no_city) {
            previous_[to] = via_[to];
            to = std::exchange(next_[via_[to]], to);
        }
    }

    const Arcs& arcs_;
    const Stop& stop_;
    std::vector<City> next_;
    std::vector<City> previous_;
    std::vector<City> via_;
    std::vector<City> targets_; ///< the cities that no fixed arc enters
    std::vector<Cost> price_;
    std::vector<Cost> distance_;
    std::vector<std::array<ArcHead, cheap_arcs>> cheapest_; ///< of each city, ascending
    double work_left_;
};

} // namespace

std::optional<Assignment> cheapest_assignment(const Arcs& arcs, const Stop& stop) {
    return Assigner(arcs, stop).assign();
}

} // namespace kdtour
