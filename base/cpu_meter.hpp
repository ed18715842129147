#pragma once

#include <atomic>
#include <ctime>

namespace kdtour {

/// Counts the CPU time of one job in a process that runs many: that of the thread which made the
/// meter, and that of other threads while they work in its parallel loops.
class CpuMeter {
public:
    /// It is the calling thread's current meter for as long as it lives.
    CpuMeter();
    CpuMeter(const CpuMeter&) = delete;
    CpuMeter& operator=(const CpuMeter&) = delete;
    ~CpuMeter();

    /// Null if the calling thread works for none.
    [[nodiscard]] static CpuMeter* current();

    /// So far, but for loops that are still under way on other threads. For any thread.
    [[nodiscard]] double seconds() const;

    /// Makes the calling thread work for a meter, which may be null, while this object lives.
    class Helping {
    public:
        explicit Helping(CpuMeter* meter);
        Helping(const Helping&) = delete;
        Helping& operator=(const Helping&) = delete;
        ~Helping();

    private:
        CpuMeter* meter_; ///< null if there is nothing to count
        CpuMeter* outer_;
        double start_ = 0;
    };

private:
    CpuMeter* outer_;
    clockid_t clock_{};
    double start_ = 0;
    std::atomic<double> helped_ = 0;
};

} // namespace kdtour
