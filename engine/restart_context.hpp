#pragma once

#include "engine/monitor.hpp"
#include "engine/params.hpp"
#include "spatial/neighbours.hpp"

namespace kdtour {

/// What a checkpoint, and the earlier methods of a restart, leave to the next method.
struct WarmStart : RestartState {
    ListKind list_kind = {};    ///< of the context's first candidates
    bool is_mended = false;     ///< the construction has mended the long edges
    double descent_seconds = 0; ///< the time of the descents so far, on all threads together
    Clock::time_point saved_at = Clock::now();
};

/// What one restart hands to each of its methods.
struct RestartContext {
    const OrderedInstance& instance;
    const Plan& plan;
    const Params& params;
    const NeighbourLists& neighbours; ///< the paper's
    const Candidates& candidates;
    Monitor& monitor;
    WarmStart& warm_start;
    Stop stop;          ///< may fire before the monitor's, when restarts share a time limit
    int restart;        ///< from 0
    std::uint64_t seed; ///< of this restart
    int sharers;        ///< the restarts that run side by side, and share the threads

    /// What the paper's rules call a city's number: it settles starts, visiting order and ties.
    /// The file's numbering for restart 0, and a seeded permutation for the others.
    std::span<const City> rank;

    /// The same with other candidates.
    [[nodiscard]] RestartContext with(const Candidates& others) const {
        return {instance,   plan, params,  neighbours, others,  monitor,
                warm_start, stop, restart, seed,       sharers, rank};
    }

    /// The threads that the work is cut for. Only a timed search may go by those that it has.
    [[nodiscard]] int threads() const {
        return plan.is_timed ? std::max(1, monitor.threads() / sharers)
                             : TaskParams::assumed_threads;
    }

    /// Its share of those that there are, for choices that do not show in the tour.
    [[nodiscard]] int real_threads() const { return std::max(1, thread_count() / sharers); }

    /// Whether a glance shows that no tour is shorter. If so, the monitor hears of it.
    [[nodiscard]] bool proves_optimal(const Order& tour) const;

    /// Whether to `save` at the next point from which the method can go on: the checkpoints'
    /// interval has passed, or the search is cancelled.
    [[nodiscard]] bool save_due() const;

    /// Notes such a point inside the running method, and makes a checkpoint if one is due.
    void save(const Order& tour, std::vector<Order> population, MethodProgress progress) const;

    /// Notes that the method that `warm_start` names can start afresh from this tour.
    void keep(const Order& tour) const;

    /// Calls `body`, and counts its time towards a phase if this is the first restart.
    void phase(std::string_view name, const std::function<void()>& body) const;
};

} // namespace kdtour
