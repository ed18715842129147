#pragma once

#include "base/message.hpp"

#include <pybind11/pybind11.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace kdtour::python {

namespace py = pybind11;

class Task;

/// Makes a Python object of what some work has computed. It is called once, with the lock.
using Reply = std::function<py::object()>;

/// Touches nothing of Python's.
using Work = std::function<Reply(Task&)>;

/// Work that goes on without the interpreter's lock. While it is on a thread of its own, the
/// caller's thread stays in Python, where it sees signals and calls the user's functions.
class Task {
public:
    /// It works on at most `threads` threads, or with 0 on all that the process may use.
    Task(int threads, Work work);
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;
    ~Task();

    // For the caller.

    /// Does the work on the calling thread.
    void run();

    /// Begins the work on a thread of its own, or else does it here.
    void start();

    /// Whether no work is going on any more, after waiting at most so long.
    [[nodiscard]] bool wait(double seconds);

    /// What the work has posted since this was last called.
    [[nodiscard]] py::list news();

    [[nodiscard]] std::vector<std::string> warnings();

    /// None if the work was never begun. Throws what it threw.
    [[nodiscard]] py::object result();

    // For the work, on any thread.

    void post(Reply news);
    void warn(const Message& warning);

    std::atomic<bool> cancelled = false;

    /// Sees to it that tasks end before the process does, and that a forked child forgets them.
    static void watch_process();

private:
    void perform() noexcept;
    bool await_end(double seconds);
    void end_now();

    const int threads_;
    Work work_;
    Reply reply_;
    py::object result_ = py::none();
    std::exception_ptr failure_;

    std::mutex mutex_;
    std::vector<Reply> news_;
    std::vector<std::string> warnings_;
    std::condition_variable ended_;
    bool running_ = false;
    std::thread thread_;
};

} // namespace kdtour::python
