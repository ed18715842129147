#pragma once

#include "engine/incumbent.hpp"
#include "engine/model/ordered_instance.hpp"
#include "engine/plan.hpp"

// The stages of a search. Each works on what the earlier ones have left in the incumbent, and does
// nothing if it does not apply to the instance or the plan.

namespace kdtour {

/// What the stages share.
struct Search {
    /// Throws `std::invalid_argument` for an instance, an initial tour or options that cannot be
    /// used.
    Search(const Instance& problem, const Options& options, const Control& control);

    /// The instance along its curve, made when it is first needed.
    const OrderedInstance& ordered();

    const Instance& instance;
    const Plan plan;
    const bool wants_bound;
    Incumbent best;
    SearchState start;  ///< what the search of all cities goes on from
    std::string method; ///< what has run, as `SearchLog` gives it
    bool has_merged_twins = false;
    std::optional<OrderedInstance> along_curve;
};

/// Tries all tours of a small instance.
void solve_exactly(Search& search);

/// For asymmetric costs: a bound and a first tour from the cheapest assignment. Far from symmetry
/// that is at or near the optimum, which moves on the split cities reach only slowly.
void assign_successors(Search& search);

/// The Held-Karp bound, if it is wanted. It comes early, so that a search can end on meeting it.
void bound_by_ascent(Search& search);

/// Runs the plan with one city for each place.
void search_merged_twins(Search& search);

/// Runs the plan on all cities, or its closing part if twins were merged.
void search_all_cities(Search& search);

/// A length that no tour is shorter than: close to the Held-Karp bound, given the time. It ends by
/// itself, at once if it reaches the length of `tour`, which may be any valid one. It fits itself
/// to `stop`'s deadline; stopped before it has anything better, it counts only the fixed edges.
/// Without a deadline the result is the same on any number of threads.
[[nodiscard]] Cost held_karp_bound(const OrderedInstance& ordered, std::span<const City> tour,
                                   const Stop& stop = {});

} // namespace kdtour
