#pragma once

#include "jobs/solving/solve_input.hpp"

// The file that -o names. An empty path means none, and "-" standard output.

namespace kdtour::cli {

/// Throws `UsageError` if two of the paths are one file, which an output would overwrite.
void check_distinct(const std::vector<std::string>& paths);

/// The settings' own, and whatever else the output needs from the input.
[[nodiscard]] ReadOptions read_options_for(const std::string& path, const Settings& settings);

/// Throws if the route could not be written there. Call it before the search.
void check_output(const std::string& path, const LoadedProblem& input);

/// Whether the path can be written more than once, unlike a pipe.
[[nodiscard]] bool is_replaceable(const std::string& path);

/// Saves the engine's best tour so far. A failure is left for `save_solution` to report.
void save_interim(const std::string& path, const LoadedProblem& input, const Order& tour);

/// Sets the record's `tour_file`. If the path cannot be written, the record fails and the tour goes
/// to the folder for temporary files.
void save_solution(const std::string& path, const LoadedProblem& input, Solution& solution);

/// Throws unless `path` is empty, or a file that can be written and whose evidence `needed`, the
/// option that `is_made` stands for, will give.
void check_certificate_path(const std::string& path, bool is_made, const std::string& needed);

} // namespace kdtour::cli
