#include "base/cpu_meter.hpp"

#include <pthread.h>

#include <utility>

namespace kdtour {
namespace {

thread_local CpuMeter* current_meter = nullptr;

double seconds_on(clockid_t clock) {
    timespec time{};
    ::clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

} // namespace

CpuMeter::CpuMeter() : outer_(std::exchange(current_meter, this)) {
    ::pthread_getcpuclockid(::pthread_self(), &clock_);
    start_ = seconds_on(clock_);
}

CpuMeter::~CpuMeter() {
    current_meter = outer_;
}

CpuMeter* CpuMeter::current() {
    return current_meter;
}

double CpuMeter::seconds() const {
    return seconds_on(clock_) - start_ + helped_;
}

CpuMeter::Helping::Helping(CpuMeter* meter)
    : meter_(meter == current_meter ? nullptr : meter),
      outer_(std::exchange(current_meter, meter)) {
    if (meter_ != nullptr) {
        start_ = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    }
}

CpuMeter::Helping::~Helping() {
    if (meter_ != nullptr) {
        meter_->helped_ += seconds_on(CLOCK_THREAD_CPUTIME_ID) - start_;
    }
    current_meter = outer_;
}

} // namespace kdtour
