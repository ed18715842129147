#pragma once

#include "engine/candidates.hpp"
#include "engine/plan.hpp"
#include "engine/run.hpp"
#include "spatial/neighbours.hpp"

namespace kdtour {

/// A plan's methods in turn, and the lists that all its restarts share.
class Pipeline {
public:
    /// Without an `initial` tour, each run constructs one.
    Pipeline(const Problem& problem, const Options& options, const Plan& plan, Order initial,
             Monitor& monitor);

    /// One restart. `population` is for `eax` to go on with.
    [[nodiscard]] Order run(const Run& run, std::vector<Order> population) const;

private:
    [[nodiscard]] Order first_tour(const Run& run) const;

    const Plan& plan_;
    Order initial_;
    NeighbourLists lists_;
    Candidates candidates_;
};

} // namespace kdtour
