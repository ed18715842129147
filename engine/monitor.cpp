#include "engine/monitor.hpp"

namespace kdtour {

Monitor::Monitor(const Problem& problem, const Options& options, const Control& control)
    : problem_(problem), control_(control),
      next_checkpoint_(control.on_checkpoint ? after(control.start, control.checkpoint_every)
                                             : Clock::time_point::max()),
      target_(options.target.value_or(-infinite_cost)) {
    stop_.cancelled = control.cancelled;
    stop_.finished = &finished_;
    if (options.time_limit) {
        stop_.deadline = after(control.start, *options.time_limit);
    }
}

void Monitor::report(Cost length) {
    if (length >= best_) {
        return;
    }
    const std::lock_guard lock(mutex_);
    if (length >= best_) {
        return;
    }
    best_ = length;
    seconds_to_best_ = seconds_since(control_.start);
    finished_ = length <= target_;
    if (control_.on_improvement) {
        control_.on_improvement({seconds_to_best_, length});
    }
}

void Monitor::stop_at(Cost length) {
    const std::lock_guard lock(mutex_);
    target_ = std::max(target_, length);
    finished_ = best_ <= target_;
}

bool Monitor::checkpoint_due() const {
    return control_.on_checkpoint && Clock::now() >= next_checkpoint_.load();
}

void Monitor::offer(const Order& tour, Cost length, std::span<const Order> population) {
    report(length);
    if (!checkpoint_due()) {
        return;
    }
    const std::lock_guard lock(mutex_);
    const bool news = length < checkpointed_ || (length == checkpointed_ && !population.empty());
    if (!news || !checkpoint_due()) {
        return;
    }
    SearchState state{problem_.to_file_numbers(tour), {}};
    for (const Order& member : population) {
        state.population.push_back(problem_.to_file_numbers(member));
    }
    control_.on_checkpoint(state);
    checkpointed_ = length;
    next_checkpoint_ = after(Clock::now(), control_.checkpoint_every);
}

} // namespace kdtour
