#pragma once

#include "engine/params.hpp"

// The tuned values of branch and cut. As with the search's, a benchmark build takes others from
// KDTOUR_TUNE.

namespace kdtour::exact {

#define KDTOUR_TUNED(Type, name, value) static inline const Type name = tune<Type>(#name, value)

struct RelaxationParams {
    /// The nearest cities whose edges the first LP has, beside those of the tour.
    KDTOUR_TUNED(int, first_width, 7);
    /// An edge enters the LP if its reduced cost is below this share of the costs around it.
    KDTOUR_TUNED(double, entering_cost, 0.1);
    /// It leaves once that has been above this share at so many pricings in a row. The edges
    /// between clusters look costly until the cuts around those have been found.
    KDTOUR_TUNED(double, leaving_cost, 0.25);
    KDTOUR_TUNED(int, costly_pricings, 12);
    /// A cut leaves once its dual value has been zero for so many solutions in a row.
    KDTOUR_TUNED(int, idle_rounds, 2);
    /// The most cuts that a round adds, for each city. More save rounds, and slow each.
    KDTOUR_TUNED(double, cuts_per_city, 0.5);
};

struct SeparationParams {
    /// The nodes of a region. Larger ones hold larger cuts, and take longer to make planar.
    KDTOUR_TUNED(int, region_nodes, 250);
    /// The most that a domino weighs. Heavier ones are many, and seldom part of a violated cut.
    KDTOUR_TUNED(double, heaviest_domino, 0.55);
    /// Small cuts make thin rows, and many of them fit side by side. So each edge of a cut's border
    /// pays a toll: a high one, and then a low one where that has found nothing.
    KDTOUR_TUNED(float, first_toll, 0.03F);
    KDTOUR_TUNED(float, second_toll, 0.006F);
    /// The edges that a region loses one by one to become planar. Then it loses all lighter ones.
    KDTOUR_TUNED(int, most_crossings, 40);
    /// Dominoes wait while there is a violated subtour cut for every so many nodes.
    KDTOUR_TUNED(int, nodes_per_subtour, 40);
    /// The first coarse level has at least this many times fewer nodes than there are cities, and
    /// each later one this many times fewer than the one before.
    KDTOUR_TUNED(double, first_coarsening, 4);
    KDTOUR_TUNED(double, coarsening, 3);
    /// The cuts that the pool keeps, for each city.
    KDTOUR_TUNED(double, pool_per_city, 2);
};

struct LocalCutParams {
    /// The nodes of a chunk. Each one more doubles the time to verify a cut.
    KDTOUR_TUNED(int, chunk_nodes, 16);

    /// A chunk grows by the node that has the most weight towards it, plus this for each step that
    /// the node has waited, plus up to this much by chance.
    KDTOUR_TUNED(double, roundness, 0.1);
    KDTOUR_TUNED(double, chance, 0.3);
    /// The kicks after which there seems to be no shorter walk.
    KDTOUR_TUNED(int, walk_kicks, 50);
    /// A chunk is given up once its walks lack less than this of one whole, or after so many
    /// pivots.
    KDTOUR_TUNED(double, least_shortfall, 0.015);
    KDTOUR_TUNED(int, pivots_per_edge, 30);
    /// Larger coefficients would trouble the LP solver.
    KDTOUR_TUNED(int, highest_right_side, 300);
};

struct TreeParams {
    /// Rounds of cuts between two pricings of all edges.
    KDTOUR_TUNED(int, priced_rounds, 3);
    /// A node is split once those rounds close less than this share of its gap.
    KDTOUR_TUNED(double, root_stall, 0.06);
    KDTOUR_TUNED(double, node_stall, 0.3);
    /// The same for a bound that has time to use, and no tree to use it on.
    KDTOUR_TUNED(double, timed_bound_stall, 0.005);
    /// The root is split only after so many such turns in a row.
    KDTOUR_TUNED(int, root_patience, 3);
    /// The edges and the larger sets that strong branching tries, and its pivots for each side.
    KDTOUR_TUNED(int, branching_edges, 6);
    KDTOUR_TUNED(int, branching_sets, 6);
    KDTOUR_TUNED(int, branching_pivots, 50);
    /// Nodes that are solved side by side. With an optimal tour, none is solved in vain.
    KDTOUR_TUNED(int, node_wave, 64);
    /// After so many nodes, a longer search for a tour is cheap beside the tree.
    KDTOUR_TUNED(int, nodes_before_search, 8);
    /// With more cities the simplex method would spend a time limit on its first LPs.
    KDTOUR_TUNED(City, most_timed_cities, 10'000);
};

struct GradientParams {
    /// From so many cities on, the first cuts come from approximate solutions.
    KDTOUR_TUNED(City, least_gradient_cities, 1200);
    /// The size of dual steps against primal ones.
    KDTOUR_TUNED(float, dual_weight, 0.2F);
    /// The iterations of the first round.
    KDTOUR_TUNED(int, first_epoch, 100);
    /// They grow by this factor from round to round as the cuts get finer, up to so many times.
    KDTOUR_TUNED(double, epoch_growth, 1.06);
    KDTOUR_TUNED(double, most_growth, 10);
    /// How far an approximate solution is trusted.
    KDTOUR_TUNED(double, gradient_noise, 0.01);
};

#undef KDTOUR_TUNED

} // namespace kdtour::exact
