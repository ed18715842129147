#pragma once

#include "engine/profile.hpp"

#include <cstdlib>
#include <optional>
#include <string>

// The search's tuned values, grouped by method, each with what it trades. A static member is the
// same for every search. The others are those of a large instance in the plane, and the rows in
// params.cpp change them. None is part of the public surface. A benchmark build takes other values
// from the environment, with no compiling:
//
//     KDTOUR_TUNE=walk_steps=30,most_members=24 build-benchmark/kdtour solve cities.tsp

namespace kdtour {

#ifdef KDTOUR_TUNABLE
/// The value that KDTOUR_TUNE gives `name`, or else `usual`.
template <class Value>
[[nodiscard]] Value tune(std::string_view name, Value usual) {
    const char* given = std::getenv("KDTOUR_TUNE");
    const std::string items = "," + std::string(given == nullptr ? "" : given);
    const std::size_t at = items.find("," + std::string(name) + "=");
    return at == std::string::npos ? usual : Value(std::stod(items.substr(at + name.size() + 2)));
}
#else
template <class Value>
[[nodiscard]] constexpr Value tune(std::string_view /*name*/, Value usual) {
    return usual;
}
#endif

#define KDTOUR_TUNED(Type, name, value) static inline const Type name = tune<Type>(#name, value)

/// How work is divided among threads.
struct TaskParams {
    /// Without a time limit the tour must not depend on the threads, so the work is cut for so
    /// many.
    KDTOUR_TUNED(int, assumed_threads, 64);
    /// The fewest cities that repay a task of their own: a cell, or a block of a spanning tree.
    KDTOUR_TUNED(City, least_cell, 1000);
    /// With fewer cities, a descent is one task, and a matrix needs no places to be divided by.
    static inline const City least_divided = 4 * least_cell;
    /// The most cities whose search stays in cache.
    KDTOUR_TUNED(City, cached_cell, 2600);
    /// Cells for long edges have up to this many cities. It bounds the memory of each thread.
    KDTOUR_TUNED(City, widest_cell, 131072);
    /// With this many tasks for each thread, the wait for the last one matters little.
    KDTOUR_TUNED(int, tasks_per_thread, 3);
};

struct TwinParams {
    /// Points are twins if the next ones along the curve are this many times as far as they are
    /// apart.
    KDTOUR_TUNED(double, gap_factor, 20);
    /// More than this many are a cluster, unless they coincide.
    KDTOUR_TUNED(City, most_near_twins, 32);
    /// With a smaller share of twins, the second search costs more than merging them gains.
    KDTOUR_TUNED(double, least_twin_share, 0.04);
};

struct SlopeParams {
    /// With less `Slope::asymmetry`, kicks turn the best symmetric tour into a shorter one than
    /// evolution finds among the split cities.
    KDTOUR_TUNED(double, most_asymmetry, 0.05);

    /// The share of the time that is kept for the search of the split cities.
    KDTOUR_TUNED(double, directed_share, 0.4);
};

struct GapParams {
    /// The steps that an end walks before the next has its turn.
    KDTOUR_TUNED(int, turn_steps, 64);

    /// A cycle of so many cities is opened only in one of as many turns.
    KDTOUR_TUNED(int, long_cycle, 100);

    /// Each strand that a move leaves makes it this many times less likely.
    KDTOUR_TUNED(int, odds, 400);

    /// The steps after which the walk gives up: for each city, and some seconds' worth besides.
    KDTOUR_TUNED(std::int64_t, steps_per_city, 300);
    KDTOUR_TUNED(double, least_steps, 1e7);

    /// The same for a member, whose last gaps evolution can close.
    KDTOUR_TUNED(double, member_steps, 10);
};

struct AssignmentParams {
    /// A graph gets an assignment if it stores one entry for at most so many pairs of cities.
    KDTOUR_TUNED(double, pairs_per_entry, 500);

    /// Branching starts only from an assignment with at most this many cycles for each doubling of
    /// the cities. With more, the costs are nearly symmetric and its bound is too weak.
    KDTOUR_TUNED(unsigned, cycles_per_doubling, 2);
    /// The most nodes that it expands, for each city.
    KDTOUR_TUNED(int, nodes_per_city, 3);

    /// The most cities that its open nodes hold together, at 12 bytes each.
    KDTOUR_TUNED(std::size_t, most_node_cities, 10'000'000);
    /// Nodes expanded side by side. More use more threads, and some are expanded in vain.
    KDTOUR_TUNED(int, branching_wave, 16);
    /// A node's cycles are patched into a tour if at most this many cities lie off the longest.
    KDTOUR_TUNED(int, most_patched_cities, 40);
};

struct AscentParams {
    /// The first step, as a share of the edges around a city. Longer ones need longer to settle.
    KDTOUR_TUNED(double, first_step, 0.35);
    /// Steps shrink by this factor over the ascent, on top of a straight descent to zero.
    KDTOUR_TUNED(double, step_decay, 0.1);
    /// The weight of the newest degree in the running mean that a city's steps follow.
    KDTOUR_TUNED(float, newest_weight, 0.25F);
    /// The most excess degree that counts: ties can give one city a huge degree.
    KDTOUR_TUNED(int, largest_excess, 5);
    /// Cities are a cluster if the gap around them exceeds their widest inner gap by this share.
    KDTOUR_TUNED(float, cluster_gap, 0.1F);
    /// The fewest cities whose spanning forest is a task, however many threads there are.
    KDTOUR_TUNED(City, least_tree_block, 200);
    /// The bound's steps. Small instances afford the many that close the last hundredths of a
    /// percent.
    KDTOUR_TUNED(int, least_bound_steps, 250);
    KDTOUR_TUNED(int, most_bound_steps, 3000);
    /// A matrix row's entries in the bound's graph. The cheapest are often ties among few cities.
    KDTOUR_TUNED(int, bound_matrix_width, 40);
    /// A small matrix gets a second ascent, with steps this many times as long: its cheap entries
    /// say little about how far its penalties must go.
    KDTOUR_TUNED(double, bold_pace, 5);
};

struct ListParams {
    /// Candidates of each city. More find more moves, and slow every step.
    KDTOUR_TUNED(int, width, 8);
    /// The same in wide lists.
    KDTOUR_TUNED(int, wide_width, 16);
    /// The same in narrow lists. So few let every step of a chain be a 3-opt move.
    KDTOUR_TUNED(int, narrow_width, 6);
    /// The most alpha-near edges that come before a list's quadrant neighbours.
    KDTOUR_TUNED(int, alpha_width, 5);
    /// Steps of the ascent that only gives penalties, and how much longer than usual each is.
    KDTOUR_TUNED(int, brief_steps, 20);
    KDTOUR_TUNED(double, brief_pace, 1.6);
    /// Steps of the ascent behind alpha-nearness.
    KDTOUR_TUNED(int, long_steps, 120);
    /// Narrow lists need an ascent of this many times the steps.
    KDTOUR_TUNED(int, narrow_steps_factor, 5);
    /// Fewer cities reach the optimum more surely without the penalties of a brief ascent.
    KDTOUR_TUNED(City, least_penalised_size, 200);
    /// Under penalties, costs are scaled until the last candidates average about this.
    KDTOUR_TUNED(double, fine_cost, 2048);

    bool are_narrow = false;
    int pool_width = width; ///< the nearest cities among which alpha-nearness chooses

    /// The members that a search must afford before a long ascent repays its time; nothing if
    /// never.
    std::optional<double> alpha_members = tune("alpha_members", 2000.0);
};

struct GreedyParams {
    /// The random scaling of the costs that gives each seed a first tour of its own.
    KDTOUR_TUNED(float, seed_noise, 0.05F);
    /// Penalised costs get noise in this proportion to the differences between candidates.
    KDTOUR_TUNED(float, penalised_noise, 0.15F);
    /// The same for the paper's greedy tours, in proportion to the cost to each city's nearest.
    KDTOUR_TUNED(double, paper_noise, 0.25);
};

struct DescentParams {
    /// Steps in a Lin-Kernighan chain. Deeper chains gain more, and fail more slowly.
    KDTOUR_TUNED(int, depth, 20);
    /// The same under penalties and for a member, and the same there on a small instance.
    KDTOUR_TUNED(int, light_depth, 10);
    KDTOUR_TUNED(int, small_depth, 4);
    /// Steps tried at a chain's first level. The next two try 2, and later ones 1.
    KDTOUR_TUNED(int, breadth, 3);
    /// The same, at most 5, in a descent that may give the result. Its second level tries
    /// `breadth`.
    KDTOUR_TUNED(int, full_breadth, 5);
    /// An edge is long if it costs this many times the tour's mean. Those are few, and hide most of
    /// the gain on clusters, so their chains go twice as deep.
    KDTOUR_TUNED(double, long_edge_factor, 7);
    /// Each later round of cells has this many times fewer, for the long edges.
    KDTOUR_TUNED(int, cell_growth, 3);
};

struct KickParams {
    /// Steps of the random walk from one cut to the next. Longer walks make wider, slower kicks.
    KDTOUR_TUNED(int, walk_steps, 40);
    /// Kicks a city in one round. Fewer move the cells' borders more often; more spread the set-up.
    KDTOUR_TUNED(double, round_kicks, 0.25);
    /// Every other round aims at long edges, in wide cells. Its kicks start at the longest of this
    /// many random edges, and are as many times fewer.
    KDTOUR_TUNED(int, long_edge_sample, 24);
    /// Such kicks in one task. Fewer use more threads, and repeat the set-up.
    KDTOUR_TUNED(int, wide_kicks_per_task, 64);

    /// For each city, after the evolution of `good`, which leaves them little to find.
    double per_city = tune("kicks_per_city", 0.1);
    std::int64_t count = 0; ///< in all, as `params_for` works it out
};

struct PopulationParams {
    /// Members of `best` without a time limit.
    KDTOUR_TUNED(int, best_members, 300);
    /// `good` has this many members, and one more for every `cities_per_member`.
    KDTOUR_TUNED(int, base_members, 38);
    /// Members that get about the same noise, and the fewest that `good` has.
    KDTOUR_TUNED(int, cohort, 16);
    /// Penalties make members alike. So where there is time to converge, the noise grows by this
    /// much more with each cohort.
    KDTOUR_TUNED(float, penalised_noise_step, 7);
    KDTOUR_TUNED(float, most_noise, 20);
    /// A member's coarse levels get a descent if they have at most this share of the cities.
    KDTOUR_TUNED(double, coarse_share, 0.1);
    /// A long seeding shows progress whenever its new members hold this many cities together.
    KDTOUR_TUNED(std::size_t, cities_between_reports, 4'000'000);
    /// The share of a population's time that goes to seeding. A small one soon converges, and has
    /// the most. A large one gains more from converging than from further members.
    KDTOUR_TUNED(double, most_seeding_share, 0.6);
    KDTOUR_TUNED(double, least_seeding_share, 0.22);
    /// On two threads, it is halfway between those if all the time would pay for so many members.
    KDTOUR_TUNED(double, halfway_members, 80);
    /// The most for a population whose size the time does not decide.
    KDTOUR_TUNED(double, set_seeding_share, 0.38);

    int cities_per_member = tune("cities_per_member", 200);
    /// For `good`. Many members that breed briefly beat a few that converge, and use more threads.
    int most_members = tune("most_members", 64);
    int most_cities = tune("most_cities", 8'000'000); ///< that those hold together
    int members = 0; ///< unless the time decides, as `params_for` works it out

    /// The random scaling of the costs in the first greedy tours. It grows by 1 with each cohort.
    float first_noise = tune("first_noise", 0.8F);
    /// A member's time, until one is measured, over that of the first descent on all threads.
    double member_to_descent = tune("member_to_descent", 1.2);
};

struct BreedingParams {
    /// The share of its offspring that a parent takes in, in the first generation.
    KDTOUR_TUNED(double, first_share, 0.2);
    /// When time is short, the share is this over the generations that are left.
    KDTOUR_TUNED(double, hurried_pace, 2);
    /// The search for a subtour's join first looks this many cities from each cut, then as many
    /// times farther, up to `join_reach`.
    KDTOUR_TUNED(City, first_reach, 5);
    KDTOUR_TUNED(City, join_reach, 100);
    /// It looks no farther once the joins would use up at most this share of the offspring's gain.
    KDTOUR_TUNED(double, cheap_join, 0.4);
    /// How much longer an offspring may be before its joins, as a share of its longest new edge.
    KDTOUR_TUNED(double, loss_allowed, 0.5);
    /// How far past a sure gain the candidates for a join are searched, as such a share.
    KDTOUR_TUNED(double, join_look_ahead, 0.1);
    /// An AB-cycle of more cities makes no offspring. Those would take a third of the time, and
    /// seldom fit together with the others.
    KDTOUR_TUNED(City, largest_cycle, 500);
    /// The same for the centre of a block. Large blocks mend long edges, but each is one task.
    KDTOUR_TUNED(City, largest_centre, 4000);
    /// The steps for which the tabu search for a block leaves a cycle alone, and goes on in vain.
    KDTOUR_TUNED(int, tabu_steps, 10);
    /// A generation of single cycles is idle if it closes less than this share of the gap from the
    /// mean to the best.
    KDTOUR_TUNED(double, cycle_idle_gain, 0.04);
    /// Idle generations in a row before blocks are swapped.
    KDTOUR_TUNED(int, cycle_patience, 3);
    /// The last this share of the generations, or of the time, swap blocks in any case.
    KDTOUR_TUNED(double, block_share, 0.55);
    /// But not while the time pays for more generations than this.
    KDTOUR_TUNED(double, block_generations, 20);
    /// With time for fewer generations than this, only the shortest members are parents. Nor does
    /// time bring on the blocks sooner.
    KDTOUR_TUNED(int, short_evolution, 9);
    /// Threads for each tour that takes from the others in the final merge. Fewer such tours end
    /// shorter.
    KDTOUR_TUNED(int, threads_per_recipient, 4);

    /// As `cycle_idle_gain` and `cycle_patience`, for blocks. After those the evolution ends.
    double block_idle_gain = tune("block_idle_gain", 0.003);
    int block_patience = tune("block_patience", 10);

    /// The share of its offspring that a parent takes in when there is time: the published 1 in 30.
    double patient_share = tune("patient_share", 0.033);
    /// A tie usually goes to the commoner edges. Otherwise most differences between members are
    /// ties, which cost time and hide the blocks that gain. But only ties that go to the rarer
    /// edges move the last faults of a small lattice until they meet.
    bool spreads_ties = false;
    /// For `good`; nothing where it needs to converge.
    std::optional<std::int64_t> generations = tune("generations", 18);
};

/// How a time limit is divided.
struct TimeParams {
    /// The most of the time left that an ascent, an assignment or the bound takes.
    KDTOUR_TUNED(double, preparation_share, 0.3);
    /// The time kept for a last short search: of all cities after merged twins, or under a higher
    /// cap.
    KDTOUR_TUNED(double, closing_share, 0.06);
    /// A member's time, before the first descent, over that of finding the candidates.
    KDTOUR_TUNED(double, member_to_lists, 11);
    /// The most of an evolution's time that is kept back for the final merge.
    KDTOUR_TUNED(double, merge_share, 0.15);
    /// Members of the first of several populations, which gives a good tour early.
    KDTOUR_TUNED(int, first_population, 30);
    /// Each next one is this many times as large, until the time allows only so many such steps
    /// more that the last had better take it all.
    KDTOUR_TUNED(int, population_growth, 3);
};

struct JunctionParams {
    /// A junction with fewer cities of the tour between its two edges seldom links two of a
    /// region's outer paths. Such junctions are many, and would crowd out the others.
    KDTOUR_TUNED(City, least_loop, 30);
    /// The cheapest so many for each city are offered to the regions. Nobody would turn the others.
    KDTOUR_TUNED(double, junctions_per_city, 0.2);
    /// Each region looks through them all, so they are at most so many for each of its cities.
    KDTOUR_TUNED(double, junctions_per_region_city, 32);
};

/// A search with time for more than one large population.
struct LongRunParams {
    /// The tours of the archive.
    KDTOUR_TUNED(std::size_t, archive_tours, 8);
    /// With so many members, a population leaves mostly errors that regions find sooner.
    KDTOUR_TUNED(int, ample_members, 300);
    /// On a smaller instance, further populations of the whole cost no more than regions.
    KDTOUR_TUNED(City, least_cities_for_regions, 6000);
    /// A narrow region has from so many members up to this share of the largest population's. Most
    /// have few, since a small error needs many tries, each with other borders.
    KDTOUR_TUNED(int, region_members, 40);
    KDTOUR_TUNED(double, region_members_share, 0.5);
    /// It has from this many cities for each member up to so many times more.
    KDTOUR_TUNED(int, narrow_cities, 8);
    KDTOUR_TUNED(double, narrow_spread, 8);
    /// Its evolution ends early, as `BreedingParams` counts it. On the whole instance that would
    /// leave long edges between clusters wrong.
    KDTOUR_TUNED(double, region_idle_gain, 0.02);
    KDTOUR_TUNED(int, region_patience, 4);
    /// Narrow regions give way to the next population once they have gained nothing for this share
    /// of the last one's time.
    KDTOUR_TUNED(double, narrow_patience, 0.4);
    /// With more cities a population is far out of cache, and evolves region by region.
    KDTOUR_TUNED(City, most_undivided_cities, 400'000);
    /// Those regions have this many cities for each member. It would mend few wider errors.
    KDTOUR_TUNED(int, wide_cities, 500);

    /// Smaller ones would lose more at their borders than they gain from the cache.
    KDTOUR_TUNED(City, least_wide_region, 50'000);
    /// The most of the time that a first round of them takes, which gives the next good borders.
    KDTOUR_TUNED(double, first_round_share, 0.15);
};

#undef KDTOUR_TUNED

/// Roughly the seconds for each city on one thread, for plans that are made before anything is
/// timed.
namespace measured {
inline constexpr double descent_seconds = 5e-6;
inline constexpr double least_member_seconds = 1.5e-6;
inline constexpr double generation_seconds = 1e-7; ///< for each member
inline constexpr double bound_seconds = 2e-4;
inline constexpr double kick_seconds = 2e-5;  ///< for each kick
inline constexpr double entry_seconds = 2e-8; ///< for each entry of a matrix
inline constexpr double pass_seconds = 250e-9;
inline constexpr double verifying_seconds = 80e-9;
} // namespace measured

struct Plan;

/// The values that differ from one search to another.
struct Params {
    /// An instance of fewer cities does better with many rough members than with few good ones.
    static inline const City small_size = tune("small_size", 1200);
    /// A matrix is scattered if more than this share of the short walks from a city end apart. In
    /// the plane about a third do, and on random costs nearly all.
    static inline const double least_scatter = tune("least_scatter", 0.8);

    ListParams lists = {};
    KickParams kicks = {};
    PopulationParams population = {};
    BreedingParams breeding = {};
    Profile profile = {};
};

/// The row for the profile, with the counts that the plan's preset and options give.
[[nodiscard]] Params params_for(const Profile& profile, const Plan& plan);

/// The members that evolution gives an instance unasked.
inline constexpr int smallest_population = 4;
inline constexpr int largest_population = 1000;

/// A member takes 12 bytes a city, and 8 more while it breeds or is saved.
inline constexpr int member_bytes = 20;

/// What the members may take if the caller sets no limit, and how many fit in that.
inline constexpr std::size_t usual_members_bytes = 2'000'000'000;
[[nodiscard]] int largest_population_of(City cities);

} // namespace kdtour
