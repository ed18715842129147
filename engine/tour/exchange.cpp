#include "engine/tour/exchange.hpp"

#include "engine/tour/neighbours.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace kdtour {
namespace {

/// A tour cut at the removed edges of an exchange, with the added edges tied to the loose ends.
/// Ends are numbered along the tour: path i runs from end 2i to end 2i + 1.
class CutTour {
public:
    CutTour(const TwoLevelTour& tour, const Exchange& exchange)
        : city_(2 * exchange.removed.size()), mate_(city_.size(), no_city) {
        const auto tail = [&](Edge edge) { return tour.next(edge.a) == edge.b ? edge.a : edge.b; };
        const City origin = tour.next(tail(exchange.removed[0]));
        std::vector<std::pair<City, City>> tails;
        tails.reserve(exchange.removed.size());
        for (const Edge edge : exchange.removed) {
            assert(tour.holds(edge));
            tails.emplace_back(tour.steps(origin, tail(edge)), tail(edge));
        }
        std::ranges::sort(tails);
        std::vector<City> steps(city_.size());
        for (std::size_t path = 0; path < tails.size(); ++path) {
            std::tie(steps[2 * path + 1], city_[2 * path + 1]) = tails[path];
            const std::size_t following = (2 * path + 2) % city_.size();
            city_[following] = tour.next(tails[path].second);
            steps[following] = following == 0 ? 0 : tails[path].first + 1;
        }
        // A path of one city has it at both ends; either will do.
        const auto loose_end = [&](City city) {
            const auto end =
                std::ranges::lower_bound(steps, tour.steps(origin, city)) - steps.begin();
            return static_cast<City>(mate_[end] == no_city ? end : end + 1);
        };
        for (const Edge edge : exchange.added) {
            const City a = loose_end(edge.a);
            const City b = loose_end(edge.b);
            assert(mate_[a] == no_city && mate_[b] == no_city);
            mate_[a] = b;
            mate_[b] = a;
        }
    }

    [[nodiscard]] bool is_one_cycle() const {
        std::size_t paths = 1;
        for (City end = mate_[1]; end != 0; end = mate_[end ^ 1]) {
            ++paths;
        }
        return 2 * paths == city_.size();
    }

    /// Grows the new tour from path 0, flipping each following path into place.
    void rejoin(TwoLevelTour& tour) const {
        for (City exit = 1; mate_[exit] != 0; exit = mate_[exit] ^ 1) {
            const City entry = city_[mate_[exit]];
            const City far_end = city_[mate_[exit] ^ 1];
            if (tour.next(city_[exit]) == entry) {
                continue;
            }
            if (tour.steps(city_[exit], entry) < tour.steps(city_[exit], far_end)) {
                tour.flip(entry, far_end);
            }
            tour.flip(tour.next(city_[exit]), entry);
        }
    }

private:
    std::vector<City> city_;
    std::vector<City> mate_;
};

} // namespace

void Exchange::absorb(const Exchange& other) {
    removed.insert(removed.end(), other.removed.begin(), other.removed.end());
    added.insert(added.end(), other.added.begin(), other.added.end());
    gain += other.gain;
}

std::vector<Exchange> differences(const Space& space, std::span<const City> cities,
                                  const Order& from, const Order& to) {
    assert(from.size() == cities.size() && to.size() == cities.size());
    const TourNeighbours old_ones = neighbours_in(from);
    const TourNeighbours new_ones = neighbours_in(to);
    std::vector<Exchange> pieces;
    std::vector<bool> reached(from.size());
    std::vector<City> pending;
    // Lists the edges at `city` that `own` has and `other` lacks, and returns their cost.
    const auto collect = [&](City city, const TourNeighbours& own, const TourNeighbours& other,
                             std::vector<Edge>& edges) {
        Cost cost = 0;
        for (const City neighbour : {own[city].low, own[city].high}) {
            if (other[city].has(neighbour)) {
                continue;
            }
            if (city < neighbour) {
                edges.push_back({cities[city], cities[neighbour]});
                cost += space.cost(cities[city], cities[neighbour]);
            }
            if (!reached[neighbour]) {
                reached[neighbour] = true;
                pending.push_back(neighbour);
            }
        }
        return cost;
    };
    for (City start = 0; start < std::ssize(from); ++start) {
        if (old_ones[start] == new_ones[start] || reached[start]) {
            continue;
        }
        Exchange piece;
        reached[start] = true;
        for (pending.push_back(start); !pending.empty();) {
            const City city = pending.back();
            pending.pop_back();
            piece.gain += collect(city, old_ones, new_ones, piece.removed);
            piece.gain -= collect(city, new_ones, old_ones, piece.added);
        }
        if (!piece.removed.empty()) {
            pieces.push_back(std::move(piece));
        }
    }
    return pieces;
}

bool fits(const TwoLevelTour& tour, const Exchange& exchange) {
    const auto held = [&](Edge edge) { return tour.holds(edge); };
    return std::ranges::all_of(exchange.removed, held) &&
           std::ranges::none_of(exchange.added, held);
}

Exchange keep_fitting(const TwoLevelTour& tour, std::vector<Exchange>& pieces) {
    std::erase_if(pieces, [&](const Exchange& piece) { return !fits(tour, piece); });
    Exchange all;
    for (const Exchange& piece : pieces) {
        all.absorb(piece);
    }
    return all;
}

bool try_exchange(TwoLevelTour& tour, const Exchange& exchange) {
    assert(exchange.removed.size() == exchange.added.size());
    if (exchange.removed.empty()) {
        return true;
    }
    const CutTour cut(tour, exchange);
    if (!cut.is_one_cycle()) {
        return false;
    }
    cut.rejoin(tour);
    return true;
}

Cost make_gainful_exchanges(TwoLevelTour& tour, std::vector<Exchange>& pieces) {
    std::ranges::stable_sort(pieces, std::greater(), &Exchange::gain);
    Cost gain = 0;
    const auto make = [&](const Exchange& exchange) {
        const bool made = exchange.gain >= 0 && try_exchange(tour, exchange);
        gain += made ? exchange.gain : 0;
        return made;
    };
    while (std::erase_if(pieces, make) > 0) {
    }
    return gain;
}

Order merge_tours(const Space& space, const Order& one, const Order& other) {
    const bool swap = tour_length(space, other) < tour_length(space, one);
    const Order& base = swap ? other : one;
    std::vector<Exchange> pieces =
        differences(space, identity_order(space.size), base, swap ? one : other);
    TwoLevelTour merged(base);
    return make_gainful_exchanges(merged, pieces) > 0 ? merged.order() : base;
}

} // namespace kdtour
