#pragma once

#include "engine/asymmetric/symmetric_part.hpp"
#include "engine/incumbent.hpp"
#include "engine/model/ordered_instance.hpp"
#include "engine/plan.hpp"
#include "engine/schedule/methods.hpp"

// The stages of a search. Each works on what the earlier ones have left in the incumbent, and does
// nothing if it does not apply to the instance or the plan.

namespace kdtour {

/// What the stages share.
struct Search {
    /// Throws `std::invalid_argument` for an instance, an initial tour or options that cannot be
    /// used.
    Search(const Instance& problem, const Options& given, const Control& control);

    /// The instance along its curve, made when it is first needed.
    const OrderedInstance& ordered();

    /// The instance, or one in which every tour is as long, and that is easier to search.
    [[nodiscard]] const Instance& searched() const { return eased ? *eased : instance; }

    /// Whether the search of the symmetric part leaves nothing to the other stages.
    [[nodiscard]] bool is_symmetric() const { return symmetric_part && symmetric_part->is_exact(); }

    /// That of the search of all cities.
    [[nodiscard]] Plan last_plan() const {
        return is_closing ? closing_plan(plan, instance.size()) : plan;
    }

    const Instance& instance;
    const Options& options;
    const Plan plan;
    Incumbent best;
    SearchState start;       ///< what the search of all cities goes on from
    std::string method;      ///< what has run, as `SearchLog` gives it
    bool is_closing = false; ///< a simpler instance has been searched, and left little to do
    std::optional<Instance> eased;
    std::optional<SymmetricPart> symmetric_part;
    std::optional<OrderedInstance> along_curve;
};

/// Tries all tours of a small instance.
void solve_exactly(Search& search);

/// Takes the slope out of asymmetric costs, and sees whether the rest is about symmetric.
void level_slope(Search& search);

/// For asymmetric costs: a bound and a first tour from the cheapest assignment. Far from symmetry
/// that is at or near the optimum, which moves on the split cities reach only slowly.
void assign_successors(Search& search);

/// Gives the cities of a large matrix places, by which they can be divided as points are.
void draw_matrix(Search& search);

/// The Held-Karp bound, if it is wanted. It comes early, so that a search can end on meeting it.
void bound_by_ascent(Search& search);

/// Runs the plan on the symmetric part of asymmetric costs.
void search_symmetric_part(Search& search);

/// Runs the plan with one city for each place.
void search_merged_twins(Search& search);

/// Runs the plan on all cities, or its closing part after one of those two.
void search_all_cities(Search& search);

/// A length that no tour is shorter than: close to the Held-Karp bound, given the time. It ends by
/// itself, at once if it reaches the length of `tour`, which may be any valid one. It fits itself
/// to `stop`'s deadline; stopped before it has anything better, it counts only the fixed edges.
/// Without a deadline the result is the same on any number of threads.
[[nodiscard]] Cost held_karp_bound(const OrderedInstance& ordered, std::span<const City> tour,
                                   const Stop& stop = {});

} // namespace kdtour
