#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace kdtour {

/// A thread that runs `body`, or none if the system's limits allow no more.
[[nodiscard]] std::thread thread_if_allowed(std::function<void()> body);

/// A thread that calls a function now and then, for as long as this object lives. It is for what a
/// program can do without: where no thread can be started, nothing is called.
class Ticker {
public:
    /// `tick` returns the seconds until its next call, and must not throw.
    Ticker(double first_delay, std::function<double()> tick);
    Ticker(const Ticker&) = delete;
    Ticker& operator=(const Ticker&) = delete;
    ~Ticker() { stop(); }

    /// Returns once no call is under way, and none follows.
    void stop();

private:
    /// False once stopped.
    bool sleep(double seconds);

    std::mutex mutex_;
    std::condition_variable wake_;
    bool stopped_ = false;
    std::thread thread_;
};

} // namespace kdtour
