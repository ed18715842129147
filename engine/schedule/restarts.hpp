#pragma once

#include "engine/restart_context.hpp"

namespace kdtour {

/// Runs the plan once for each restart, in parallel, and returns the best tour: merged from them
/// all, if the plan goes past the paper.
[[nodiscard]] Order run_restarts(const OrderedInstance& instance, const Plan& plan,
                                 SearchPosition position, Monitor& monitor);

/// A first tour that holds the fixed edges. If it is stopped, it is finished along the curve.
[[nodiscard]] Order construct(const Construction& method, const RestartContext& run);

/// One restart: the plan's methods in turn. Without an `initial` tour, it constructs one.
[[nodiscard]] Order run_pipeline(const Order& initial, const RestartContext& run);

} // namespace kdtour
