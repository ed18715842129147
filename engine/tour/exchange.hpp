#pragma once

#include "engine/tour/subproblem.hpp"
#include "engine/tour/two_level_tour.hpp"

namespace kdtour {

/// Edges that leave a tour and edges that enter it, as many of each at every city.
struct Exchange {
    std::vector<Edge> removed;
    std::vector<Edge> added;
    Cost gain = 0;

    void absorb(const Exchange& other);
};

/// What turns the tour `from` into the tour `to`, in pieces that share no city. Both are tours of
/// `cities`, by their places in that list; the pieces name the cities themselves.
[[nodiscard]] std::vector<Exchange> differences(const Space& space, std::span<const City> cities,
                                                const Order& from, const Order& to);

/// Whether the tour holds all the removed edges, and none of the added ones.
[[nodiscard]] bool fits(const TwoLevelTour& tour, const Exchange& exchange);

/// Drops the pieces that no longer fit, and returns the others as one exchange.
[[nodiscard]] Exchange keep_fitting(const TwoLevelTour& tour, std::vector<Exchange>& pieces);

/// Makes the exchange if it leaves one tour and not several, and says whether it did.
/// The tour must hold the removed edges. Takes about two flips an edge.
bool try_exchange(TwoLevelTour& tour, const Exchange& exchange);

/// Makes the gainful pieces that leave one tour, removes them from `pieces`, and returns the gain.
Cost make_gainful_exchanges(TwoLevelTour& tour, std::vector<Exchange>& pieces);

/// Partition crossover: the shorter of two tours, with each piece in which they differ taken from
/// the other where that is shorter and leaves one tour. Keeps every edge that they share.
[[nodiscard]] Order merge_tours(const Space& space, const Order& one, const Order& other);

} // namespace kdtour
