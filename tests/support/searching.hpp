#pragma once

#include "base/parallel.hpp"
#include "engine/candidates/lists.hpp"
#include "engine/improve/descent.hpp"
#include "engine/solve.hpp"
#include "tests/support/instances.hpp"

#include <algorithm>
#include <set>

namespace kdtour::testing {

/// An instance prepared for the search, as one part with a random tour.
struct Prepared {
    Prepared(const Instance& given, Random& random, int width = 8)
        : ordered(given), instance{ordered.space, ordered.fixed.edges()},
          candidates(quadrant_candidates(ordered, width)),
          part(Subproblem::whole(ordered, candidates, random_tour(random))) {}

    [[nodiscard]] Order random_tour(Random& random) const {
        return ordered.fixed.enforce(random_order(random, ordered.size()));
    }
    [[nodiscard]] Cost length(const Order& tour) const { return tour_length(ordered.space, tour); }
    [[nodiscard]] bool is_valid(const Order& tour) const { return !tour_fault(instance, tour); }

    [[nodiscard]] Candidates lists(ListKind kind) const {
        SavedAscent saved;
        return make_lists(kind, ordered, candidates, part.tour(), {}, saved, {});
    }

    /// A descent from every city.
    Cost descend_all(Order& tour, Moves moves) const {
        return descend(part, tour, moves, Order(tour), {});
    }

    OrderedInstance ordered;
    Instance instance; ///< in the problem's numbering
    Candidates candidates;
    Subproblem part;
};

[[nodiscard]] inline std::set<Edge> edges_of(const Order& tour) {
    std::set<Edge> edges;
    City previous = tour.back();
    for (const City city : tour) {
        edges.insert({std::min(previous, city), std::max(previous, city)});
        previous = city;
    }
    return edges;
}

[[nodiscard]] inline Options with_preset(Preset preset) {
    Options options;
    options.preset = preset;
    return options;
}

[[nodiscard]] inline Result solve_on(int threads, const Instance& instance, const Options& options,
                                     const Control& control = {}) {
    Result result;
    with_threads(threads, [&] { result = solve(instance, options, control); });
    return result;
}

} // namespace kdtour::testing
