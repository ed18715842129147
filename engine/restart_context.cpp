#include "engine/restart_context.hpp"

#include "engine/model/cheapest_edges.hpp"

#include <utility>

namespace kdtour {

bool RestartContext::is_plainly_optimal(const Order& tour) const {
    return plan.goes_past_paper() && takes_cheapest_edges(instance.space, candidates, tour);
}

bool RestartContext::save_due() const {
    return monitor.checkpoint_due_since(warm_start.saved_at);
}

void RestartContext::keep(const Order& tour) const {
    if (monitor.takes_checkpoints()) {
        monitor.keep_state(restart,
                           {warm_start.method, tour, warm_start.population, warm_start.progress});
    }
}

void RestartContext::save(const Order& tour, std::vector<Order> population,
                          MethodProgress progress) const {
    monitor.keep_state(restart,
                       {warm_start.method, tour, std::move(population), std::move(progress)});
    if (save_due() && !stop.is_cancelled()) {
        monitor.make_checkpoint();
        warm_start.saved_at = Clock::now();
    }
}

MethodProgress RestartContext::take_progress(MethodProgress::Stage stage) const {
    return warm_start.progress.stage == stage ? std::exchange(warm_start.progress, {})
                                              : MethodProgress{};
}

} // namespace kdtour
