#pragma once

#include "io/parsed_problem.hpp"

#include <span>

// What the readers of costs have in common.

namespace kdtour {

/// A number as a cost: `forbidden` for infinity, and for the largest 64-bit integer or double, to
/// the three digits that a spreadsheet may leave of them.
[[nodiscard]] double as_cost(double value);

/// As `value_fault`, for a number that has passed through `as_cost`.
[[nodiscard]] const char* cost_fault(std::optional<double> cost);

/// Whether a word stands for a value that is not available, as "NA" does.
[[nodiscard]] bool is_not_available(std::string_view word);

/// Whether a word that is no number forbids a connection, as "null" does.
[[nodiscard]] bool is_forbidding_word(std::string_view word);

/// A number with a decimal point through `as_cost`, or `forbidden` for either kind of word.
[[nodiscard]] std::optional<double> parse_cost(std::string_view word);

/// Copies a matrix's filled half over one of zeros or forbidden costs if the options ask for it,
/// and otherwise warns of such a half.  Returns whether it has warned.
bool mirror_empty_half(ParsedProblem& parsed, const ReadOptions& options);

} // namespace kdtour
