#pragma once

#include "exact/cuts/support.hpp"

namespace kdtour::exact {

/// Lengths for the edges of a small connected graph by which its weights come to less than 1, and
/// every closed walk through all nodes seems to come to at least 1. Nothing if the weights are
/// about a mix of such walks.
[[nodiscard]] std::vector<double> separating_lengths(const Support& chunk, std::uint64_t seed);

} // namespace kdtour::exact
