#pragma once

#include <cstddef>
#include <functional>

// Loops on the current oneTBB arena. A thread that waits in one takes no work from outside it,
// so a nested loop never picks up a whole other job and misses its own deadline. A loop
// runs every index even if a task group of the caller is cancelled.

namespace kdtour {

/// Calls `body(i)` for each i below `count`, each as a task of its own. Tasks start in the order of
/// their indices, so a loop that puts its long tasks first ends soonest.
void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body);

/// Calls `body(begin, end)` for consecutive blocks of `block` indices. The blocks are the same on
/// any number of threads.
void parallel_blocks(std::size_t count, std::size_t block,
                     const std::function<void(std::size_t, std::size_t)>& body);

/// The threads of the current arena.
[[nodiscard]] int thread_count();

/// The calling thread's number in the current arena, below `thread_count()`.
[[nodiscard]] int thread_index();

/// Runs `body` in an arena of `threads` threads. More threads than cores also takes a
/// `tbb::global_control`, which is the program's to hold.
void with_threads(int threads, const std::function<void()>& body);

/// The same with no more threads than the current arena's, all of which 0 stands for. It saves
/// making an arena, which takes longer than solving a small problem.
inline void with_at_most(int threads, const std::function<void()>& body) {
    threads > 0 && threads < thread_count() ? with_threads(threads, body) : body();
}

/// Runs `body` with its loops on `threads` threads that last only for this call, and no use of
/// oneTBB: for a forked child, which must not touch its parent's pool, and for ThreadSanitizer.
void with_plain_threads(int threads, const std::function<void()>& body);

/// How many of `wanted` more threads can exist at once. oneTBB would abort where one cannot.
[[nodiscard]] int count_startable(int wanted, std::size_t stack_bytes = 8 << 20);

} // namespace kdtour
