#include "engine/incumbent.hpp"

#include "engine/params.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {
namespace {

/// The time limit, less what the linear steps after the search take: finishing a pass, undoing the
/// numbering and verifying the tour.
Clock::time_point deadline_of(City cities, double limit, Clock::time_point start) {
    const Clock::time_point deadline =
        after(start, limit - measured::verifying_seconds * cities -
                         std::clamp(measured::pass_seconds * cities - 0.05, 0.0, 0.03 * limit));
    // However tight its limit, a small instance gets the few milliseconds of one descent.
    return limit > 0 && cities <= 500
               ? std::max(deadline, after(Clock::now(), 2 * measured::descent_seconds * cities))
               : deadline;
}

} // namespace

Incumbent::Incumbent(const Instance& instance, const Options& options, const Control& control)
    : instance_(instance), options_(options),
      control_(control), stop_{options.time_limit ? deadline_of(instance.size(),
                                                                *options.time_limit, control.start)
                                                  : Clock::time_point::max(),
                               control.cancelled, &finished_} {
    if (observe_search != nullptr) {
        observe_search(options);
    }
}

void Incumbent::take(Order tour) {
    if (const auto fault = tour_fault(instance_, tour)) {
        throw std::logic_error("the search returned a broken tour: " + *fault);
    }
    const Cost length = tour_length(instance_.space, tour);
    if (length <= length_) {
        tour_ = std::move(tour);
        length_ = length;
        report(length);
    }
    if (instance_.size() < 4) { // There is no other tour.
        raise_bound(length);
    }
}

void Incumbent::report(Cost length) {
    if (length >= reported_) {
        return;
    }
    const std::lock_guard lock(mutex_);
    if (length < reported_) {
        reported_ = length;
        log_.seconds_to_best = seconds_since(control_.start);
        stop_if_done();
        if (control_.on_improvement) {
            control_.on_improvement({log_.seconds_to_best, length});
        }
    }
}

void Incumbent::raise_bound(Cost bound) {
    const std::lock_guard lock(mutex_);
    bound_ = std::max(bound_, bound);
    stop_if_done();
}

void Incumbent::stop_if_done() {
    // Which restart meets the bound first is a race, which an untimed run must not depend on.
    const bool may_race = options_.restarts == 1 || options_.time_limit;
    finished_ = reported_.load() <= options_.target || (may_race && reported_ <= bound_);
}

void Incumbent::note_ending(EndedBy ending) {
    const std::lock_guard lock(mutex_);
    log_.ended_by = log_.ended_by == EndedBy::time ? EndedBy::time : ending;
}

void Incumbent::phase(std::string_view name, const std::function<void()>& body) {
    const Clock::time_point start = Clock::now();
    body();
    const double seconds = seconds_since(start);
    if (observe_phase != nullptr) {
        observe_phase(name, seconds);
    }
    add_phases(std::array{Phase{std::string(name), seconds}});
}

void Incumbent::add_phases(std::span<const Phase> phases) {
    for (const auto& [name, seconds] : phases) {
        auto phase = std::ranges::find(log_.phases, name, &Phase::name);
        if (phase == log_.phases.end()) {
            phase = log_.phases.insert(phase, {name, 0});
        }
        phase->seconds += seconds;
    }
}

Result Incumbent::result(std::optional<EndedBy> usual) && {
    log_.cancelled = control_.is_cancelled();
    log_.optimal = is_proven();
    if (log_.cancelled) {
        log_.ended_by = EndedBy::signal;
    } else if (is_settled()) {
        log_.ended_by = log_.optimal ? EndedBy::proof : EndedBy::target;
    } else if (stop_.requested()) {
        log_.ended_by = EndedBy::time;
    } else if (usual) {
        note_ending(*usual);
    }
    std::rotate(tour_.begin(), std::ranges::find(tour_, 0), tour_.end());
    const bool has_bound = (options_.bound || options_.prove) && bound_ > -infinite_cost;
    return {std::move(log_), std::move(tour_), length_,
            has_bound ? std::optional(std::min(bound_, length_)) : std::nullopt};
}

} // namespace kdtour
