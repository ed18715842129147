#pragma once

#include "engine/model/reduction.hpp"
#include "engine/solve.hpp"
#include "kdtour/kdtour.hpp"

// Between the installed header's types and the engine's. Each of these throws
// `std::invalid_argument` for what makes no sense.

namespace kdtour {

/// Nothing for a problem without cities. Also checks the initial tour, and throws `NoRouteFound`.
[[nodiscard]] std::optional<Reduction> reduction_of(const TourProblem& given);

/// Without the target, which depends on the problem.
[[nodiscard]] Options search_options_of(const TourOptions& given);

[[nodiscard]] TourEnding ending_of(EndedBy ended_by);

} // namespace kdtour

/// Null unless the program links exact/, which defines it.
extern "C" [[gnu::weak]] void kdtour_add_prover(kdtour::Control& control);
