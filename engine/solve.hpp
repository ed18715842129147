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
/// assignments. `time_limit` is in seconds from the call. Throws as `solve` does.
[[nodiscard]] Cost lower_bound(const Instance& instance, std::optional<double> time_limit = {},
                               const std::atomic<bool>* cancelled = nullptr);

/// A length that no route is below. `time_limit` is in seconds from the call. Throws
/// `NoRouteFound` if the bound proves that every route has a forbidden connection.
[[nodiscard]] Length lower_bound(const Reduction& reduction, std::optional<double> time_limit = {},
                                 const std::atomic<bool>* cancelled = nullptr);

/// The same from a bound on the instance's tours.
[[nodiscard]] Length route_bound(const Reduction& reduction, Cost bound);

/// The names that `Options::construction` and `Options::improvements` take.
[[nodiscard]] std::vector<std::string> construction_names();
[[nodiscard]] std::vector<std::string> improvement_names();

/// About the most memory that `solve` takes, in bytes, the instance included. `allowed` is
/// `Control::memory`.
[[nodiscard]] std::size_t estimate_memory(SpaceSize space, const Options& options, int threads,
                                          std::optional<std::size_t> allowed = {});

} // namespace kdtour
