#pragma once

#include <functional>

// Which threads a call works on. oneTBB's pool is shared by all calls, but a forked child inherits
// its books without its threads, so there each call starts plain threads of its own.

namespace kdtour::python {

/// Runs `body` on at most `threads` threads, or with 0 on all that the process may use.
void run_on_threads(int threads, const std::function<void()>& body);

/// For the child's side of a fork.
void abandon_thread_pool();

} // namespace kdtour::python
