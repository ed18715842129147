#pragma once

#include "base/message.hpp"
#include "engine/model/route.hpp"

// What a reader checks in a file, for problems that come from a caller's memory. Each of these
// throws `std::invalid_argument`, and counts cities from 0.

namespace kdtour {

/// To be called before the numbers are copied.
void check_city_count(std::size_t cities, bool is_matrix);

/// The city with this index, or `no_city` for none. `what` is its role, for the message.
[[nodiscard]] City checked_city(std::optional<City> index, City cities, std::string_view what);

/// The problem of a sparse graph, whose costs are still to be checked.
[[nodiscard]] Problem graph_problem(City cities, std::span<const Arc> arcs, bool directed);

/// Checks the coordinates or costs, the kind of ends and the fixed edges.
void check_problem(const Problem& problem);

void check_route(const Reduction& reduction, std::span<const City> route, const Message& what);

} // namespace kdtour
