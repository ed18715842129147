#include "io/system/ticker.hpp"

#include <system_error>

namespace kdtour {

std::thread thread_if_allowed(std::function<void()> body) {
    try {
        return std::thread(std::move(body));
    } catch (const std::system_error&) {
        return {};
    }
}

Ticker::Ticker(double first_delay, std::function<double()> tick)
    : thread_(thread_if_allowed([this, first_delay, tick = std::move(tick)] {
          for (double delay = first_delay; sleep(delay);) {
              delay = tick();
          }
      })) {}

void Ticker::stop() {
    if (thread_.joinable()) {
        {
            const std::lock_guard lock(mutex_);
            stopped_ = true;
        }
        wake_.notify_one();
        thread_.join();
    }
}

bool Ticker::sleep(double seconds) {
    std::unique_lock lock(mutex_);
    return !wake_.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return stopped_; });
}

} // namespace kdtour
