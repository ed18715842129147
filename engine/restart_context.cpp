#include "engine/restart_context.hpp"

#include <utility>

namespace kdtour {

bool RestartContext::proves_optimal(const Order& tour) const {
    const bool is_optimal =
        plan.goes_past_paper() && takes_cheapest_edges(instance.space, candidates, tour);
    if (is_optimal) {
        monitor.note_optimal(tour);
    }
    return is_optimal;
}

void RestartContext::phase(std::string_view name, const std::function<void()>& body) const {
    if (restart == 0) {
        monitor.best().phase(name, body);
    } else {
        body();
    }
}

bool RestartContext::save_due() const {
    return monitor.checkpoint_due_since(warm_start.saved_at);
}

void RestartContext::keep(const Order& tour) const {
    if (monitor.takes_checkpoints()) {
        monitor.keep_state(restart, {warm_start.method, tour, warm_start.population,
                                     warm_start.progress, warm_start.ascent, warm_start.archive});
    }
}

void RestartContext::save(const Order& tour, std::vector<Order> population,
                          MethodProgress progress) const {
    monitor.keep_state(restart, {warm_start.method, tour, std::move(population),
                                 std::move(progress), warm_start.ascent, warm_start.archive});
    if (save_due() && !stop.is_cancelled()) {
        monitor.make_checkpoint();
        warm_start.saved_at = Clock::now();
    }
}

} // namespace kdtour
