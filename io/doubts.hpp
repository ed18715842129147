#pragma once

#include "io/parsed_problem.hpp"

#include <array>

namespace kdtour {

/// Warns where numbers without names, which have been read one way, seem to mean something else.
/// The readers of tables, JSON and NumPy's files call it; call it once for an array from elsewhere.
///
/// - Points: they look like degrees, or the first of three `columns` like ids, or each row like a
///   pair and its cost. `options.metric` or `options.columns` says that the user knows. Points in
///   the unit square draw no warning. The messages count the `columns` from 1.
/// - Costs: one half is all zeros or forbidden, or the zeros seem to mean "no edge". With
///   `options.mirror`, it first copies the other half over such a half.
void warn_of_doubts(ParsedProblem& parsed, const ReadOptions& options,
                    std::array<std::size_t, 2> columns = {0, 1});

} // namespace kdtour
