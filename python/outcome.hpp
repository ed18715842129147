#pragma once

#include "jobs/solving/solve_input.hpp"
#include "python/given.hpp"
#include "python/task.hpp"

namespace kdtour::python {

/// The arguments of `kdtour.Result`.
[[nodiscard]] Reply result_fields(const LoadedProblem& input, Source source, Solution solution);

} // namespace kdtour::python
