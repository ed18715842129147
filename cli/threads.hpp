#pragma once

#include <cstddef>
#include <functional>

namespace kdtour::cli {

/// Under `ulimit -v` or `-d`, gives small stacks to the threads that only write and watch.
void keep_stacks_small();

/// Runs `body` on `threads` threads, even if that is more than there are cores. If the system
/// allows fewer, it takes those and warns.
void run_on_threads(int threads, const std::function<void()>& body);

/// How many of the `wanted` threads have room for their stacks under `ulimit -v`, beside work that
/// needs so many bytes. It warns if that is not all. `bytes` is called only if it matters.
[[nodiscard]] int threads_beside(int wanted, const std::function<std::size_t()>& bytes);

/// Runs `body` on the `threads` that fit in memory, and warns if that is not all the current ones.
void run_within_memory(int threads, const std::function<void()>& body);

} // namespace kdtour::cli
