#pragma once

#include "base/types.hpp"

#include <string_view>

// The search's tuned constants, each with what it trades. They are no part of the public surface.
// A benchmark build takes other values from the environment, with no compiling:
//
//     KDTOUR_TUNE=kick_cell_size=700,good_population=24 build-benchmark/kdtour solve cities.tsp

#ifdef KDTOUR_TUNABLE
#define KDTOUR_TUNED(Type, name, value)                                                            \
    inline const Type name = static_cast<Type>(overridden(#name, value))
#else
#define KDTOUR_TUNED(Type, name, value) inline constexpr Type name = value
#endif

namespace kdtour::tuned {

/// The value that KDTOUR_TUNE gives `name`, or else `usual`.
[[nodiscard]] double overridden(std::string_view name, double usual);

/// Throws `std::invalid_argument` if KDTOUR_TUNE holds anything that no constant has taken.
void check_overrides();

// Presets.

/// Members of `good`. Many that breed briefly beat a few that converge, and use more threads.
KDTOUR_TUNED(int, good_population, 64);
/// But its members hold at most this many cities together, unless they are the fewest.
KDTOUR_TUNED(int, good_population_cities, 8000000);
KDTOUR_TUNED(int, least_good_population, 16);
/// On a few thousand cities so many do not repay their time: it has this many members,
KDTOUR_TUNED(int, base_good_population, 36);
/// and one more for this many cities.
KDTOUR_TUNED(int, cities_per_good_member, 200);
/// It builds no more members if the first so many are all exactly as long as the best tour.
KDTOUR_TUNED(std::size_t, agreeing_members, 8);
/// Its most members on narrow lists and on a matrix.
KDTOUR_TUNED(int, dear_good_population, 24);
/// Its generations, unless the instance is small or a matrix. Those need it to converge.
KDTOUR_TUNED(int, good_generations, 18);
/// Its members on a tiny instance. They mostly find the optimum, and far sooner than kicks do.
KDTOUR_TUNED(int, tiny_population, 40);
/// A small one gets one more member for this many cities.
KDTOUR_TUNED(int, cities_per_member, 13);
/// But they hold at most this many cities together.
KDTOUR_TUNED(int, small_population_cities, 40000);
/// Members of `best` without a time limit.
KDTOUR_TUNED(int, best_population, 300);
/// Kicks for each city, if nothing else says how many.
KDTOUR_TUNED(int, kicks_per_city, 1);
/// The same for `good`, whose evolution leaves them little to find, except in a large matrix.
KDTOUR_TUNED(double, good_kicks_per_city, 0.1);
/// Kicks on a small instance that has had no evolution.
KDTOUR_TUNED(int, least_kicks, 1000);
/// An instance of fewer cities is small. It does better with many rough members than with few good.
KDTOUR_TUNED(City, small_size, 1200);

// Twins.

/// Points are twins if the next ones along the curve are this many times as far as they are apart.
KDTOUR_TUNED(double, twin_moat, 20);
/// More than this many are a cluster, unless they coincide.
KDTOUR_TUNED(City, most_near_twins, 32);
/// With a smaller share of twins, a closing search costs more than they do.
KDTOUR_TUNED(double, least_twin_share, 0.02);
/// Towards that share, a pair that does not coincide counts this much. Such pairs abound on a line,
/// and take only one place in each other's lists.
KDTOUR_TUNED(double, near_pair_weight, 0.25);
/// The share of a time limit that is kept for the closing search on all cities.
KDTOUR_TUNED(double, closing_share, 0.06);
/// Up to this many cities, a thorough search is made twice: of the places and of all cities.
KDTOUR_TUNED(City, largest_repeated_search, 1000);

// Asymmetric instances.

/// Branching starts only from an assignment with at most this many cycles for each doubling of the
/// cities. With more, the costs are nearly symmetric and its bound is too weak.
KDTOUR_TUNED(unsigned, cycles_per_doubling, 2);
/// The arcs of each city that it uses, besides the assigned one.
KDTOUR_TUNED(int, branching_width, 12);
/// The most nodes that it expands, for each city. Each holds 12 bytes a city.
KDTOUR_TUNED(int, nodes_per_city, 3);
/// The most nodes expanded side by side. More use more threads, and some are expanded in vain.
KDTOUR_TUNED(int, branching_wave, 64);
/// So many at first, when no good tour prunes them yet,
KDTOUR_TUNED(int, first_branching_wave, 4);
/// and one more for this many nodes expanded.
KDTOUR_TUNED(int, nodes_per_widening, 32);
/// A node's cycles are patched into a tour if at most this many cities lie off the longest.
KDTOUR_TUNED(int, most_patched_cities, 40);

// Candidates.

/// Quadrant neighbours of each city. More find more moves, and slow every step.
KDTOUR_TUNED(int, candidate_width, 8);
/// Places of a refined list that go to the most alpha-near edges.
KDTOUR_TUNED(int, alpha_width, 5);
/// Quadrant neighbours that follow them, since alpha-nearness misses edges between clusters.
KDTOUR_TUNED(int, refined_quadrant_width, 4);
/// Places of a wide list.
KDTOUR_TUNED(int, wide_width, 16);
/// Quadrant neighbours in a wide list.
KDTOUR_TUNED(int, wide_quadrant_width, 12);
/// Quadrant neighbours in a plain list.
KDTOUR_TUNED(int, plain_width, 20);
/// Steps of the ascent that only gives penalties.
KDTOUR_TUNED(int, brief_ascent_steps, 20);
/// They are this many times as long as those of a longer ascent.
KDTOUR_TUNED(double, brief_ascent_pace, 1.6);
/// Steps of the ascent behind deep and wide lists.
KDTOUR_TUNED(int, deep_ascent_steps, 120);
/// Nearest neighbours among which alpha-nearness chooses in three dimensions.
KDTOUR_TUNED(int, space_pool_width, 10);
/// The same for the cheapest entries of a matrix's row.
KDTOUR_TUNED(int, matrix_pool_width, 16);
/// A matrix is scattered if more than this share of the short walks from a city end apart. In the
/// plane about a third do, and on random costs nearly all.
KDTOUR_TUNED(double, least_scatter, 0.8);
/// Places of a narrow list. So few suffice, and let every step of a chain be a 3-opt move.
KDTOUR_TUNED(int, narrow_width, 6);
/// The same where a wide list is due.
KDTOUR_TUNED(int, wide_narrow_width, 8);
/// Narrow lists need an ascent of this many times the steps.
KDTOUR_TUNED(double, narrow_ascent_factor, 8);
/// Without a time limit, an ascent repays itself once the members hold this many cities together.
KDTOUR_TUNED(int, least_refined_cities, 60000);
/// The most of the time left that such an ascent takes.
KDTOUR_TUNED(double, ascent_share, 0.15);
/// The same on a scattered matrix, and for the brief ascent in the plane.
KDTOUR_TUNED(double, first_ascent_share, 0.3);
/// That ascent precedes the first descent if the time left would make the lists this many times.
KDTOUR_TUNED(double, early_ascent_budget, 11);
/// Fewer cities than this get no such ascent. They reach the optimum more surely without.
KDTOUR_TUNED(City, least_early_ascent, 200);
/// Under penalties, costs are scaled until the last candidates average about this.
KDTOUR_TUNED(double, fine_cost, 2048);
/// The edges of fewer members than this add too little to repay being learnt.
KDTOUR_TUNED(int, least_teachers, 20);

// Construction.

/// The candidates of each city that a greedy round looks at. More only slow the sort.
KDTOUR_TUNED(int, greedy_width, 4);
/// Candidates of each end at the coarse levels of `multilevel`.
KDTOUR_TUNED(int, coarse_width, 8);
/// Random scaling of the costs in restarts after the first. More gives more varied, worse tours.
KDTOUR_TUNED(float, restart_blur, 1);
/// The same in the first restart of any seed but the default, only to give it a tour of its own.
KDTOUR_TUNED(float, seed_blur, 0.02F);
/// Penalised costs are blurred by this share of the difference between a city's candidates.
KDTOUR_TUNED(float, penalised_blur, 0.15F);
/// The same for the paper's greedy tours, as a share of the cost to each city's nearest.
KDTOUR_TUNED(double, restart_noise, 0.25);

// Descents.

/// Steps in a Lin-Kernighan chain. Deeper chains gain more, and fail more slowly.
KDTOUR_TUNED(int, usual_depth, 20);
/// The same in a member's descent, which is one of many.
KDTOUR_TUNED(int, member_depth, 10);
/// The same from a long edge. Those are few, and hide most of the gain on clusters.
KDTOUR_TUNED(int, long_edge_depth, 45);
/// The same from a long edge in a member's descent.
KDTOUR_TUNED(int, member_long_edge_depth, 20);
/// The same after a kick.
KDTOUR_TUNED(int, repair_depth, 25);
/// The first steps of a chain, which may also be 3-opt moves. More cost more than they gain.
KDTOUR_TUNED(int, three_opt_levels, 2);
/// The same in a member's descent.
KDTOUR_TUNED(int, member_three_opt_levels, 1);
/// Steps tried at a chain's first level, at most 5. The third level tries 2, and later ones 1.
KDTOUR_TUNED(int, first_breadth, 5);
/// Steps tried at its second level.
KDTOUR_TUNED(int, second_breadth, 3);
/// Steps tried at the first level in a member's descent and after a kick.
KDTOUR_TUNED(int, plain_first_breadth, 3);
/// Steps tried at the second level there.
KDTOUR_TUNED(int, plain_second_breadth, 2);
/// Steps in a chain on narrow lists.
KDTOUR_TUNED(int, penalised_depth, 25);
/// Steps in a chain of a small instance's member.
KDTOUR_TUNED(int, small_member_depth, 4);
/// A chain ends once it has gained no more than this part of a unit of cost. Where costs tie, so
/// little comes from the penalties alone, and would keep every chain going to its full depth.
KDTOUR_TUNED(double, negligible_gain, 0.03);
/// An edge is long if it costs this many times the tour's mean.
KDTOUR_TUNED(double, long_edge_factor, 7);
/// Density order holds within runs of this many cities, which lie near each other in memory.
KDTOUR_TUNED(int, density_run, 512);
/// A descent flips only when it wins, so the array tour serves it up to this many cities.
KDTOUR_TUNED(City, array_descent_limit, 120000);
/// The same on narrow lists, where it wins more often and its flips are longer.
KDTOUR_TUNED(City, narrow_array_limit, 20000);
/// Cities in a cell of the first rounds, at most. Smaller cells stay in cache, and have more seams.
KDTOUR_TUNED(City, descent_cell, 2600);
/// And at least, where larger ones would be too few for many threads.
KDTOUR_TUNED(City, least_descent_cell, 1000);
/// In three dimensions far more edges cross a seam, so cells are this large and get every round.
KDTOUR_TUNED(City, spatial_descent_cell, 8000);
/// Cells that are enough for many threads.
KDTOUR_TUNED(int, enough_cells, 64);
/// Each later round has this many times fewer cells, for the long edges.
KDTOUR_TUNED(int, cell_growth, 3);
/// The most cities in the first cells of a member on narrow lists.
KDTOUR_TUNED(City, narrow_cell, 12000);
/// Its next cells are this many times as large.
KDTOUR_TUNED(int, narrow_cell_growth, 4);
/// Cells of a team's last round. An even number would again cut through a dense middle.
KDTOUR_TUNED(int, closing_cells, 3);
/// Rounds at each level of `multilevel`: the level above has mended the long edges.
KDTOUR_TUNED(unsigned, multilevel_rounds, 2);
/// Rounds on all cities after it. Further ones have too few cells for many threads.
KDTOUR_TUNED(unsigned, finest_rounds, 3);
/// Fewer cities than this get all the rounds even so.
KDTOUR_TUNED(City, all_rounds_below, 6000);
/// The rounds end with cells of about this many cities. It bounds the memory of each thread.
KDTOUR_TUNED(City, wide_descent_cell, 131072);
/// Joins that a block of cities tries for one subtour. Of so many, one is nearly free.
KDTOUR_TUNED(int, enough_exchanges, 100);

// Kicks.

/// Steps of the random walk from one cut to the next. Longer walks make wider, dearer kicks.
KDTOUR_TUNED(int, kick_walk_steps, 40);
/// Cities in a cell that is kicked by itself.
KDTOUR_TUNED(City, kick_cell_size, 900);
/// Kicks a city in one round. Fewer move the seams more often; more spread the set-up.
KDTOUR_TUNED(double, round_kicks, 0.25);
/// Cities in a cell of every other round, which aims at the long edges that small cells miss.
KDTOUR_TUNED(City, wide_kick_cell, 50000);
/// Such a wide round takes fewer cities than this as one cell.
KDTOUR_TUNED(City, kick_whole_below, 8000);
/// A wide round makes this many times fewer kicks.
KDTOUR_TUNED(int, wide_kick_thrift, 16);
/// Its kicks start at the longest of one random edge and this many more.
KDTOUR_TUNED(int, wide_kick_rivals, 30);
/// Kicks in a wide cell that one task makes. Fewer use more threads, and repeat the set-up.
KDTOUR_TUNED(int, wide_kicks_per_task, 64);
/// Cells kicked from the same tour. More use more threads, and their changes conflict more.
KDTOUR_TUNED(int, least_kick_wave, 128);
/// Pieces that fail alone are tried in pairs only among this many, as that costs its square.
KDTOUR_TUNED(int, max_paired_pieces, 48);

// Evolution.

/// Members that trust the edges of the same tour and are seeded at once, in a timed search on few
/// threads. Smaller waves add variety.
KDTOUR_TUNED(int, least_seeding_wave, 16);
/// The same without a time limit, where it must suit any number of threads.
KDTOUR_TUNED(int, untimed_seeding_wave, 128);
/// A long seeding shows progress whenever its new members hold this many cities together.
KDTOUR_TUNED(std::size_t, cities_between_showings, 4000000);
/// The tour that it shows then takes what it can from this many of them.
KDTOUR_TUNED(std::size_t, shown_donors, 4);
/// Random scaling of the costs in the first members' greedy tours.
KDTOUR_TUNED(float, first_blur, 0.8F);
/// The same on a small instance, whose members would otherwise be much alike.
KDTOUR_TUNED(float, small_first_blur, 4);
/// A member's coarse levels get a descent if they have at most this share of the cities.
KDTOUR_TUNED(double, member_coarse_share, 0.1);
/// Members that are blurred alike.
KDTOUR_TUNED(int, members_per_blur, 16);
/// How much more each next so many get.
KDTOUR_TUNED(float, blur_step, 1);
/// The most that those steps reach.
KDTOUR_TUNED(float, most_blur, 6);
/// A further step, for penalised members that have time to converge. On more threads it is rarer.
KDTOUR_TUNED(float, ample_blur_step, 7);
/// Without a time limit, it is as rare as on this many.
KDTOUR_TUNED(int, untimed_blur_threads, 4);
/// The most that such steps add.
KDTOUR_TUNED(float, most_ample_blur, 14);
/// The share of its offspring that a parent takes in when there is time: the published 1 in 30.
KDTOUR_TUNED(double, patient_share, 0.033);
/// The same on a small instance.
KDTOUR_TUNED(double, small_patient_share, 0.1);
/// That share in the first generation.
KDTOUR_TUNED(double, first_share, 0.2);
/// When time is short, the share is this over the generations that there is time for.
KDTOUR_TUNED(double, hurried_pace, 2);
/// With time for fewer generations than this, only the shortest members are parents.
KDTOUR_TUNED(double, full_generations, 10);
/// The least share of the members that are.
KDTOUR_TUNED(double, least_parents, 0.2);
/// How many cities from each cut a subtour looks for its join.
KDTOUR_TUNED(City, join_reach, 100);
/// The same on a small instance.
KDTOUR_TUNED(City, small_join_reach, 20);
/// The search for a join looks this far first.
KDTOUR_TUNED(City, first_join_reach, 6);
/// Each further look goes this many times as far.
KDTOUR_TUNED(City, join_reach_growth, 4);
/// It looks no further once the joins would use up at most this share of the offspring's gain.
KDTOUR_TUNED(double, cheap_join, 0.4);
/// The most such cities for all of an offspring's cuts together.
KDTOUR_TUNED(City, join_cities, 4000);
/// The least such reach, for an offspring that gains nothing yet and rarely will.
KDTOUR_TUNED(City, join_glance, 4);
/// A parent that takes a larger share of its offspring tries only those that gain before their
/// joins.
KDTOUR_TUNED(double, lenient_share, 0.04);
/// How much longer an offspring may be before its joins, as a share of its longest new edge.
KDTOUR_TUNED(double, loss_allowed, 0.5);
/// How far past a sure gain the candidates for a join are searched, as such a share.
KDTOUR_TUNED(double, join_look_ahead, 0.1);
/// An AB-cycle of more cities makes no offspring. Those would take a third of the time, and seldom
/// fit together with the others.
KDTOUR_TUNED(int, largest_cycle, 500);
/// The same for the centre of a block. Large blocks mend long edges, but each is one task.
KDTOUR_TUNED(int, largest_block_centre, 4000);
/// The same for many threads under a time limit in three dimensions, where large centres abound.
KDTOUR_TUNED(int, narrow_block_centre, 1000);
/// AB-cycles of fewer cities are no centre for a block.
KDTOUR_TUNED(int, least_block_centre, 6);
/// Steps without fewer seams that end the tabu search for a block.
KDTOUR_TUNED(int, tabu_patience, 10);
/// The most steps for which that search leaves a changed cycle alone.
KDTOUR_TUNED(int, tabu_tenure, 10);
/// Cities that one task takes in a pass over a parent.
KDTOUR_TUNED(std::size_t, breeding_block, 16384);
/// With this many pairs for each thread, a task breeds a whole pair, which stays in cache.
KDTOUR_TUNED(unsigned, whole_pairs_per_thread, 3);
/// So it does with fewer cities than this.
KDTOUR_TUNED(City, least_split_breeding, 3000);
/// Otherwise a pair is split into as many broods as would make about this many for each thread.
KDTOUR_TUNED(unsigned, broods_per_thread, 12);
/// Whole turns of parents stay unsplit, as long as one parent is left to split for so many threads.
KDTOUR_TUNED(unsigned, threads_per_split_parent, 2);
/// A timed population that has fewer members than this for each thread gives a parent more donors.
KDTOUR_TUNED(double, pairs_per_thread, 2);
/// The most that a parent has at once. Their offspring are ranked without regard to each other.
KDTOUR_TUNED(double, most_donors, 8);
/// It has fewer once the time would allow fewer turns than this.
KDTOUR_TUNED(double, least_turns, 30);
/// An untimed population, which must suit any number of threads, aims at this many pairs.
KDTOUR_TUNED(double, untimed_pairs, 384);
/// With at most this many donors for a parent. More are slower on few threads.
KDTOUR_TUNED(double, untimed_donors, 2);
/// A timed harvest has one gatherer for this many threads. Fewer gatherers end with a shorter tour.
KDTOUR_TUNED(int, threads_per_gatherer, 4);
/// An untimed one has this many, which must suit any number of threads.
KDTOUR_TUNED(int, untimed_gatherers, 12);
/// With this many members left in the harvest, each pair swaps both single cycles and blocks.
KDTOUR_TUNED(unsigned, thorough_harvest, 8);
/// A generation is idle if it closes less than this share of the gap from the mean to the best.
KDTOUR_TUNED(double, local_idle_gain, 0.04);
/// The same once it swaps blocks.
KDTOUR_TUNED(double, block_idle_gain, 0.003);
/// Idle generations in a row before blocks are swapped.
KDTOUR_TUNED(int, local_patience, 3);
/// Of a given number of generations, at least the last this share swap blocks.
KDTOUR_TUNED(double, block_share, 0.45);
/// The same for the time.
KDTOUR_TUNED(double, timed_block_share, 0.65);
/// The same on narrow lists in three dimensions, where single cycles go on gaining for longer.
KDTOUR_TUNED(double, narrow_block_share, 0.35);
/// But time does not cut short the first so many.
KDTOUR_TUNED(int, least_single_generations, 8);
/// Idle generations in a row that then end the evolution.
KDTOUR_TUNED(int, block_patience, 10);
/// The same on a small instance.
KDTOUR_TUNED(int, small_block_patience, 4);

// Dividing a time limit. A budget is the time left on all threads, over the time of one member.

/// The budget at which evolution beats kicks. It is low because the first descent, which prices a
/// member, lasts about twice as long as one.
KDTOUR_TUNED(double, least_budget, 1.2);
/// The same for each team of threads that seeds members.
KDTOUR_TUNED(double, least_thread_budget, 1);
/// Teams grow until each has the time for this many members.
KDTOUR_TUNED(double, members_per_team, 0.9);
/// The same with time to spare, but not in three dimensions: elsewhere teams build worse members.
KDTOUR_TUNED(double, ample_members_per_team, 0.6);
/// But no fewer teams than this are left: the steps around a member's cells share threads poorly.
KDTOUR_TUNED(int, least_teams, 2);
/// From this many threads on, a timed search builds its members in whole turns of one for each
/// team, and the first tour is no member.
KDTOUR_TUNED(int, many_threads, 8);
/// The budget that repays a brief ascent.
KDTOUR_TUNED(double, refining_budget, 3);
/// The budget at which it repays a deep one.
KDTOUR_TUNED(double, deep_refining_budget, 500);
/// The same for a large instance in the plane or on the sphere, where the brief one serves well.
KDTOUR_TUNED(double, surface_refining_budget, 2000);
/// A member's time, until one is measured, over that of the first descent on all threads.
KDTOUR_TUNED(double, member_to_descent, 1.2);
/// The same on narrow lists in three dimensions, where a member's long flips are dear.
KDTOUR_TUNED(double, narrow_member_to_descent, 2);
/// The most threads that count towards the budget for an ascent.
KDTOUR_TUNED(double, ascent_threads, 16);
/// A member costs at least this, though a given tour took no time to make.
KDTOUR_TUNED(double, least_member_seconds_per_city, 1.5e-6);
/// The share of a population's time that goes to seeding it.
KDTOUR_TUNED(double, seeding_share, 0.42);
/// The same on narrow lists in three dimensions, where a population takes longer to breed out.
KDTOUR_TUNED(double, narrow_seeding_share, 0.32);
/// It shrinks by this part for each doubling of two threads: more leave some idle in breeding.
KDTOUR_TUNED(double, seeding_share_decline, 0.1);
/// The share for a small population, which is soon bred out.
KDTOUR_TUNED(double, small_seeding_share, 0.6);
/// The budget below which a population counts as small.
KDTOUR_TUNED(double, small_budget, 40);
/// Members of the first of several populations, which gives a good tour early.
KDTOUR_TUNED(int, first_population, 30);
/// Each next population is this many times as large.
KDTOUR_TUNED(int, population_growth, 3);
/// Populations grow by steps only while the time allows this many times the next step.
KDTOUR_TUNED(double, population_headroom, 8);
/// A population below this share of the last one's members adds less than kicks do.
KDTOUR_TUNED(double, least_sequel, 0.25);
/// Kicks after a population, for this share of its time, bring edges that no member had.
KDTOUR_TUNED(double, kick_interlude, 0.1);
/// The most of an evolution's time that is kept back for the harvest.
KDTOUR_TUNED(double, harvest_share, 0.15);
/// Of the time that restarts share; the rest is for merging them.
KDTOUR_TUNED(double, restart_searching_share, 0.98);
/// The most of a time limit that goes to the lower bound.
KDTOUR_TUNED(double, bound_share, 0.3);
/// The most that goes to the assignment of an asymmetric instance.
KDTOUR_TUNED(double, assignment_share, 0.5);

// The ascent and the bound.

/// The first step, in strides. Larger ones cross more ground, and need longer to settle.
KDTOUR_TUNED(double, first_ascent_rate, 0.35);
/// A bold ascent's steps are this many times as long.
KDTOUR_TUNED(double, bold_ascent_pace, 5);
/// Steps shrink by this factor over the ascent, on top of a straight descent to zero.
KDTOUR_TUNED(double, ascent_decay, 0.1);
/// Cities are a cluster if the gap around them exceeds their widest inner gap by this share.
KDTOUR_TUNED(float, least_moat, 0.1F);
/// The most excess degree that counts: ties can give one city a huge degree.
KDTOUR_TUNED(int, largest_pull, 5);
/// The most cities whose tree one task finds. More leave less to the join; fewer stay in cache.
KDTOUR_TUNED(City, largest_tree_block, 1400);
/// The fewest, however many threads there are.
KDTOUR_TUNED(City, smallest_tree_block, 200);
/// With so few edges left between the blocks' components, one thread joins them sooner than many.
KDTOUR_TUNED(std::size_t, most_serial_arcs, 800);
/// A block stops merging once a round shrinks its components by less than one in this many.
KDTOUR_TUNED(int, tree_patience, 12);
/// Fewer cities than this are one block.
KDTOUR_TUNED(City, smallest_tree_split, 1500);
/// Candidates in the bound's graph. More slow every step; exact trees add what these lack.
KDTOUR_TUNED(int, bound_graph_width, 8);
/// The same for a matrix, whose cheapest entries are often ties that lead to the same cities.
KDTOUR_TUNED(int, bound_matrix_width, 40);
/// A matrix of up to this many cities gets a second, bold ascent: its cheap entries say little
/// about how far its penalties must go.
KDTOUR_TUNED(City, largest_bold_ascent, 1000);

} // namespace kdtour::tuned

#undef KDTOUR_TUNED
