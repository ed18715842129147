#pragma once

#include "engine/control.hpp"
#include "engine/model/length.hpp"
#include "engine/model/reduction.hpp"

// The ways into the engine. engine/schedule/ implements them.

namespace kdtour {

/// How a search went.
struct SearchLog {
    bool cancelled = false;
    EndedBy ended_by = EndedBy::work;
    bool optimal = false; ///< it is proven, for the costs as the search rounds them
    double seconds_to_best = 0;
    std::string method;        ///< what ran, such as "dnn+comb2"
    std::vector<Phase> phases; ///< wall time by phase, for the first restart
};

/// What a search found, in the instance's terms.
struct Result : SearchLog {
    Order tour; ///< verified, in the instance's numbering, from city 0
    Cost length = 0;
    std::optional<Cost> lower_bound;
};

/// What a search found, in the problem's terms.
struct Answer : SearchLog {
    Route route; ///< verified
    Length length = 0;
    std::optional<Length> lower_bound;
    std::vector<std::string> warnings; ///< about this route; the reduction has its own
};

/// Searches on the current oneTBB arena. Without a time limit or a target, the tour depends on
/// the instance and the options alone.
///
/// Throws `std::invalid_argument` for an instance, an initial tour or options that cannot be
/// used, and for an exact method that would take hours on an instance of this size.
[[nodiscard]] Result solve(const Instance& instance, const Options& options,
                           const Control& control = {});

/// The same for a user's problem. The options' target and `control` still speak of the instance's
/// tours and costs, to which engine/model/route.hpp converts. A route with a capped cost is
/// searched again under a higher cap. Throws `NoRouteFound` if the best tour
/// that it finds has a forbidden connection.
[[nodiscard]] Answer solve(const Reduction& reduction, const Options& options,
                           const Control& control = {});

/// A length that no tour is below, from the Held-Karp bound and, for a split instance, from
/// assignments. Throws as `solve` does.
[[nodiscard]] Cost lower_bound(const Instance& instance, const Stop& stop = {});

/// A length that no route is below. Throws `NoRouteFound` if it rules out every allowed route.
[[nodiscard]] Length lower_bound(const Reduction& reduction, const Stop& stop = {});

/// The same from a bound on the instance's tours.
[[nodiscard]] Length route_bound(const Reduction& reduction, Cost bound);

/// The names that `Options::construction` and `Options::improvements` take.
[[nodiscard]] std::vector<std::string> construction_names();
[[nodiscard]] std::vector<std::string> improvement_names();

/// About the most memory that `solve` takes, in bytes, the instance included. `allowed` is
/// `Control::memory`.
[[nodiscard]] std::size_t estimate_memory(SpaceSize space, const Options& options, int threads,
                                          std::optional<std::size_t> allowed = {});

// For those who schedule many searches. These throw `std::invalid_argument` for unusable options.

/// Whether the search goes on past its first local optimum, and so can go on from a given tour.
[[nodiscard]] bool has_kicks_or_evolution(const Options& options);

/// Whether it would use up any time limit, and not end by itself.
[[nodiscard]] bool fills_its_time(const Options& options);

/// Roughly the seconds that it takes on one thread. Of two searches that fill the same time limit,
/// that of the larger instance counts as a trifle longer.
[[nodiscard]] double expected_seconds(SpaceSize size, const Options& options);

} // namespace kdtour
