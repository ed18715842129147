#pragma once

#include "engine/control.hpp"
#include "io/loaded_problem.hpp"

namespace kdtour {

/// Whether `initial_state` will need `LoadedProblem::fingerprint`.
[[nodiscard]] bool names_result_folder(const std::vector<std::string>& paths);

/// The shortest tour in these files and result folders, and as the population all different ones,
/// if there are several. Throws `InputError` for a file with a tour that is not valid, and for a
/// folder without any tour of this problem. A folder's tour that cannot be read adds a warning.
/// `routes` are valid ones to be taken as well.
[[nodiscard]] SearchState initial_state(const std::vector<std::string>& paths,
                                        const LoadedProblem& input, const Stop& stop,
                                        std::vector<Message>& warnings,
                                        std::vector<Route> routes = {});

} // namespace kdtour
