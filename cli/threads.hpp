#pragma once

#include <functional>

namespace kdtour::cli {

/// Runs `body` on `threads` threads, even if that is more than there are cores. If the system
/// allows fewer, it takes those and warns.
void run_on_threads(int threads, const std::function<void()>& body);

/// Runs `body` on the `threads` that fit in memory, and warns if that is not all the current ones.
void run_within_memory(int threads, const std::function<void()>& body);

} // namespace kdtour::cli
