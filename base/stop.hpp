#pragma once

#include <atomic>
#include <chrono>
#include <optional>

namespace kdtour {

using Clock = std::chrono::steady_clock;

[[nodiscard]] inline double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

/// The moment `seconds` after `start`. Anything past a century means never.
[[nodiscard]] inline Clock::time_point after(Clock::time_point start, double seconds) {
    constexpr double century = 3.2e9;
    if (!(seconds < century)) {
        return Clock::time_point::max();
    }
    return start +
           std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

/// The token that every long loop polls: a deadline, and flags that others may raise.
/// The default one never fires. Once it has fired it stays fired.
struct Stop {
    Clock::time_point deadline = Clock::time_point::max();
    const std::atomic<bool>* cancelled = nullptr; ///< raised by the caller, or by a signal
    const std::atomic<bool>* finished = nullptr;  ///< raised by the search, at its target

    /// For a time limit that counts from `start`, if there is one.
    [[nodiscard]] static Stop within(std::optional<double> seconds, Clock::time_point start,
                                     const std::atomic<bool>* cancelled) {
        return {seconds ? after(start, *seconds) : Clock::time_point::max(), cancelled};
    }

    [[nodiscard]] bool has_deadline() const { return deadline != Clock::time_point::max(); }

    [[nodiscard]] bool is_cancelled() const { return raised(cancelled); }

    /// Reads the clock, which takes some 30 ns: call it every few microseconds at most.
    [[nodiscard]] bool requested() const {
        return raised(cancelled) || raised(finished) ||
               (has_deadline() && Clock::now() >= deadline);
    }

    [[nodiscard]] double seconds_left() const { return -seconds_since(deadline); }

    /// The same token, firing once `share` of the time left has passed.
    [[nodiscard]] Stop after_share(double share) const {
        Stop earlier = *this;
        if (has_deadline()) {
            earlier.deadline = after(Clock::now(), share * seconds_left());
        }
        return earlier;
    }

private:
    static bool raised(const std::atomic<bool>* flag) {
        return flag != nullptr && flag->load(std::memory_order_relaxed);
    }
};

} // namespace kdtour
