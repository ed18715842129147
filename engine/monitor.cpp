#include "engine/monitor.hpp"

#include "base/parallel.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {

Monitor::Monitor(Incumbent& best, const OrderedInstance& instance, const Plan& plan,
                 const MergedTwins* twins, double share)
    : best_(best), control_(best.control()), instance_(instance), plan_(plan), twins_(twins),
      detours_(twins != nullptr ? twins->detours() : 0),
      stop_(best.stop().after_share(share * plan.time_share)), checkpointed_at_(control_.start) {}

void Monitor::report(Cost length) {
    best_.report(length + detours_);
}

void Monitor::note_optimal(const Order& tour) {
    if (twins_ == nullptr) {
        best_.raise_bound(tour_length(instance_.space, tour));
    }
}

Order Monitor::of_all_cities(const Order& tour) const {
    Order own = instance_.to_file_numbers(tour);
    return twins_ != nullptr ? twins_->unmerged(own) : std::move(own);
}

void Monitor::finish(const Order& tour) {
    best_.take(of_all_cities(tour));
    if (control_.is_cancelled() && takes_checkpoints()) {
        make_checkpoint();
    }
}

int Monitor::threads() const {
    return control_.threads ? std::clamp(control_.threads(), 1, thread_count()) : thread_count();
}

bool Monitor::checkpoint_due_since(Clock::time_point moment) const {
    return takes_checkpoints() &&
           (control_.is_cancelled() || seconds_since(moment) >= control_.checkpoint_every);
}

void Monitor::keep_tour(const Order& tour, Cost length) {
    assert(instance_.is_tour(tour) && tour_length(instance_.space, tour) == length);
    if (takes_checkpoints()) {
        const std::lock_guard lock(mutex_);
        if (length < kept_length_) {
            kept_tour_ = tour;
            kept_length_ = length;
        }
    }
}

void Monitor::offer(const Order& tour, Cost length) {
    report(length);
    keep_tour(tour, length);
    if (checkpoint_due() && !control_.is_cancelled()) {
        make_checkpoint();
    }
}

void Monitor::keep_position(const SearchPosition& position) {
    if (takes_checkpoints()) {
        const std::lock_guard lock(mutex_);
        position_ = position;
    }
}

void Monitor::keep_state(int restart, RestartState state) {
    if (restart == 0 || !plan_.is_timed) {
        const std::lock_guard lock(mutex_);
        position_.restarts[restart] = std::move(state);
    }
}

void Monitor::keep_merged(int restarts, const Order& tour) {
    if (takes_checkpoints()) {
        const std::lock_guard lock(mutex_);
        position_.merged = restarts;
        position_.merged_tour = tour;
        position_.restarts.erase(position_.restarts.begin(),
                                 position_.restarts.lower_bound(restarts));
    }
}

void Monitor::leave_archive() {
    if (takes_checkpoints() && seconds_since(control_.start) >= control_.checkpoint_every) {
        make_checkpoint(true);
    }
}

void Monitor::make_checkpoint(bool is_archive) {
    const std::lock_guard lock(mutex_);
    SearchState state;
    const bool is_ahead = !kept_tour_.empty() && kept_length_ + detours_ < best_.length();
    state.tour = is_ahead ? of_all_cities(kept_tour_) : best_.tour();
    if (const auto first = position_.restarts.find(0); first != position_.restarts.end()) {
        for (const Order& member : first->second.population) {
            state.population.push_back(of_all_cities(member));
        }
    }
    state.position = write_position(position_, instance_.size(), plan_);
    if (is_archive) {
        state.position.insert(state.position.begin(), SearchState::archive_mark);
    }
    control_.on_checkpoint(state);
    checkpointed_at_ = Clock::now();
}

} // namespace kdtour
