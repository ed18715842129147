#pragma once

#include "engine/solve.hpp"

// How searches keep to a limit on memory, in bytes. A timed search takes a smaller population, a
// search by itself takes fewer threads, and jobs wait for each other. A search that still does not
// fit is tried all the same, since the estimate may be too high.

namespace kdtour {

[[nodiscard]] std::size_t physical_memory();

/// The limit where the user names none: most of the bytes that the process may use.
[[nodiscard]] std::size_t default_memory_limit(std::size_t usable = physical_memory());

/// The most threads of the current arena on which a search fits, with `limit` as its
/// `Control::memory`. All of them if it fits on none.
[[nodiscard]] int threads_that_fit(SpaceSize space, const Options& options, std::size_t limit);

/// The `JobGroup::memory` of a search that is one of so many `jobs` on the current arena.
[[nodiscard]] std::size_t job_memory(SpaceSize space, const Options& options, std::size_t jobs,
                                     std::size_t limit);

} // namespace kdtour
