#include "base/plain_threads.hpp"

#include "base/cpu_meter.hpp"
#include "base/parallel.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace kdtour {
namespace {

thread_local PlainThreadSlot own_slot;

} // namespace

/// Threads that help with the newest loop that has work left. A loop's caller works only on it.
class PlainThreads {
public:
    explicit PlainThreads(int count) : outer_(std::exchange(own_slot, {this, count, 0})) {
        try {
            for (int index = 1; index < count; ++index) {
                helpers_.emplace_back([this, count, index] {
                    own_slot = {this, count, index};
                    help();
                });
            }
        } catch (const std::system_error&) {
            return; // Fewer threads do the same work.
        }
    }
    PlainThreads(const PlainThreads&) = delete;
    PlainThreads& operator=(const PlainThreads&) = delete;

    ~PlainThreads() {
        {
            const std::lock_guard lock(mutex_);
            closing_ = true;
        }
        has_work_.notify_all();
        for (std::thread& helper : helpers_) {
            helper.join();
        }
        own_slot = outer_;
    }

    void run(std::size_t count, const std::function<void(std::size_t)>& body) {
        Loop loop{count, body};
        std::unique_lock lock(mutex_);
        open_.push_back(&loop);
        has_work_.notify_all();
        work_on(loop, lock);
        loop.left.wait(lock, [&] { return loop.workers == 0; });
        if (loop.failure) {
            std::rethrow_exception(loop.failure);
        }
    }

private:
    struct Loop {
        std::size_t count;
        const std::function<void(std::size_t)>& body;
        CpuMeter* meter = CpuMeter::current();
        std::atomic<std::size_t> next = 0;
        int workers = 0;
        std::exception_ptr failure = {};
        std::condition_variable left = {};
    };

    void help() {
        std::unique_lock lock(mutex_);
        while (!closing_) {
            if (open_.empty()) {
                has_work_.wait(lock);
            } else {
                work_on(*open_.back(), lock);
            }
        }
    }

    void work_on(Loop& loop, std::unique_lock<std::mutex>& lock) {
        ++loop.workers;
        lock.unlock();
        std::exception_ptr failure;
        try {
            const CpuMeter::Helping helping(loop.meter);
            for (std::size_t i = loop.next++; i < loop.count; i = loop.next++) {
                loop.body(i);
            }
        } catch (...) {
            failure = std::current_exception();
            loop.next = loop.count;
        }
        lock.lock();
        loop.failure = failure ? failure : loop.failure;
        std::erase(open_, &loop);
        if (--loop.workers == 0) {
            loop.left.notify_one();
        }
    }

    PlainThreadSlot outer_;
    std::mutex mutex_;
    std::condition_variable has_work_;
    std::vector<Loop*> open_;
    bool closing_ = false;
    std::vector<std::thread> helpers_;
};

const PlainThreadSlot& plain_thread_slot() {
    return own_slot;
}

void run_plain_loop(PlainThreads& team, std::size_t count,
                    const std::function<void(std::size_t)>& body) {
    team.run(count, body);
}

void with_plain_threads(int threads, const std::function<void()>& body) {
    const PlainThreads team(threads);
    body();
}

} // namespace kdtour
