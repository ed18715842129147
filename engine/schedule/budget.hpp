#pragma once

#include "engine/candidates.hpp"
#include "engine/run.hpp"

namespace kdtour {

/// What the earlier methods of a run leave to evolution.
struct Heritage {
    std::vector<Order> population; ///< from a checkpoint, to go on with
    bool tour_is_fresh = false;    ///< the tour is from one descent, so it can be a member
    double tour_seconds = 0;       ///< the wall time that it took
};

/// One evolution, of `size` members unless it inherits some.
void evolve_once(Order& tour, int size, Heritage heritage, const Candidates& candidates,
                 const Run& run);

/// Spends the time to the run's deadline, by the measured cost of a member: on populations that
/// grow from round to round, the last as large as the time allows, and on kicks where it allows
/// none.
void spend_time(Order& tour, Heritage heritage, const Candidates& candidates, const Run& run);

} // namespace kdtour
