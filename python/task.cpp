#include "python/task.hpp"

#include "base/parallel.hpp"
#include "io/system/machine.hpp"
#include "python/arrays.hpp"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <utility>

namespace kdtour::python {
namespace {

struct LivingTasks {
    std::mutex mutex;
    std::set<Task*> tasks;
};

/// Never freed, since a forked child cannot tell in what state it has inherited them.
LivingTasks* living = nullptr;

/// oneTBB's pool is shared by all calls, but a forked child inherits its books without its threads,
/// so there each call starts plain threads of its own.
std::atomic<bool> pool_is_lost = false;
std::atomic<int> known_threads = 0;

int usable_threads() {
    if (known_threads == 0) {
        const int threads = default_threads();
        // oneTBB aborts the process if it cannot start a thread. Plain threads do with fewer.
        if (!pool_is_lost && count_startable(threads - 1) < threads - 1) {
            pool_is_lost = true;
        }
        known_threads = threads;
    }
    return known_threads;
}

void run_on_threads(int threads, const std::function<void()>& body) {
    threads = threads == 0 ? usable_threads() : std::min(threads, usable_threads());
    if (threads == 1 || pool_is_lost) {
        with_plain_threads(threads, body);
    } else {
        with_at_most(threads, body);
    }
}

/// `body` must not throw.
void without_interpreter_lock(const std::function<void()>& body) {
    PyThreadState* state = PyEval_SaveThread();
    body();
    try {
        PyEval_RestoreThread(state);
    } catch (...) {
        // Before 3.14, an interpreter that is ending unwinds its daemon threads from here, through
        // destructors that need its lock. Later ones let such a thread sleep, and so do we.
        while (true) {
            ::pause();
        }
    }
}

} // namespace

Task::Task(int threads, Work work) : threads_(threads), work_(std::move(work)) {
    const std::lock_guard lock(living->mutex);
    living->tasks.insert(this);
}

Task::~Task() {
    std::unique_lock lock(living->mutex);
    if (living->tasks.erase(this) == 0) {
        // It came through a fork, and its thread stayed in the parent.
        new (&thread_) std::thread();
        new (&ended_) std::condition_variable();
        return;
    }
    lock.unlock();
    end_now();
}

void Task::run() {
    running_ = true;
    without_interpreter_lock([this] { perform(); });
}

void Task::start() {
    running_ = true;
    try {
        thread_ = std::thread([this] { perform(); });
    } catch (const std::exception&) {
        run();
    }
}

bool Task::wait(double seconds) {
    bool has_ended = false;
    without_interpreter_lock([&] { has_ended = await_end(seconds); });
    return has_ended;
}

py::list Task::news() {
    std::unique_lock lock(mutex_);
    const std::vector<Reply> replies = std::exchange(news_, {});
    lock.unlock();
    py::list list;
    for (const Reply& reply : replies) {
        list.append(reply());
    }
    return list;
}

std::vector<std::string> Task::warnings() {
    const std::lock_guard lock(mutex_);
    return warnings_;
}

py::object Task::result() {
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    if (reply_) {
        result_ = std::exchange(reply_, {})();
    }
    return result_;
}

void Task::post(Reply news) {
    const std::lock_guard lock(mutex_);
    news_.push_back(std::move(news));
}

void Task::warn(const Message& warning) {
    const std::lock_guard lock(mutex_);
    warnings_.push_back(in_python_terms(warning));
}

void Task::watch_process() {
    living = new LivingTasks();
    ::pthread_atfork(nullptr, nullptr, [] {
        living = new LivingTasks();
        pool_is_lost = true;
        known_threads = 0;
    });
    // A daemon thread's search must not outlive the static objects that it reads.
    Py_AtExit([] {
        const std::lock_guard lock(living->mutex);
        for (Task* task : living->tasks) {
            task->end_now();
        }
    });
}

void Task::perform() noexcept {
    try {
        run_on_threads(threads_, [this] { reply_ = work_(*this); });
    } catch (...) {
        failure_ = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    running_ = false;
    ended_.notify_all();
}

bool Task::await_end(double seconds) {
    std::unique_lock lock(mutex_);
    ended_.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return !running_; });
    if (!running_ && thread_.joinable()) {
        thread_.join();
    }
    return !running_;
}

void Task::end_now() {
    cancelled = true;
    while (!await_end(1)) {
    }
}

} // namespace kdtour::python
