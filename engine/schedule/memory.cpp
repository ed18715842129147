#include "engine/schedule/memory.hpp"

#include "engine/paper/moves.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/solve.hpp"
#include "engine/tuning.hpp"

#include <algorithm>

namespace kdtour {
namespace {

// Bytes for each city, rounded up from measured peaks.
constexpr double shared_bytes = 70;
constexpr double restart_bytes = 55;
constexpr double cell_bytes = 110; ///< of a subproblem that is being searched, without its lists
constexpr double member_bytes = 20;
constexpr double breeding_bytes = 75; ///< of a member that is being seeded or bred
constexpr double bound_bytes = 400;

constexpr double fastest_member_seconds = 1e-6; ///< for each city

double evolution_bytes(City cities, double members, bool converges, const Options& options,
                       int threads) {
    if (options.time_limit) {
        members = std::min(members,
                           2 + *options.time_limit * threads / (fastest_member_seconds * cities));
    }
    const bool are_split = threads > 1 && members < tuned::whole_pairs_per_thread * threads;
    const double parents = are_split ? members : threads; // that breed at once
    double pairs = parents;
    if (cities >= tuned::least_split_breeding && converges) {
        pairs = options.time_limit ? std::max(parents, tuned::pairs_per_thread * threads)
                                   : parents * tuned::untimed_donors;
    }
    return cities * (members * member_bytes + pairs * breeding_bytes);
}

std::size_t bytes_with(int members, SpaceSize space, const SearchPlan& plan, const Options& options,
                       int threads) {
    const auto [cities, is_matrix, is_3d] = space;
    const double size = cities;
    const int usual_width =
        plan.has(Reads::paper_neighbours) ? paper_neighbour_count(cities) : tuned::candidate_width;
    const double width = std::min(cities, options.neighbours.value_or(usual_width));
    const double subproblem_bytes = cell_bytes + 16 * width;
    const int side_by_side = std::min(threads, options.restarts);
    const int own_threads = threads / side_by_side;

    // The methods of a restart take turns, so only the largest counts.
    double working = 0;
    if (plan.goes_past_paper()) {
        const auto in_cells = [&](double cell) { return std::min(size, cell * own_threads); };
        const bool is_wide = plan.has(Ending::after_kicks) || options.construction || is_3d;
        const double at_once =
            is_matrix ? size : in_cells(is_wide ? tuned::wide_descent_cell : tuned::descent_cell);
        // The threads keep the memory of the first cells while others search the wide ones.
        working =
            (at_once + (is_3d ? in_cells(tuned::spatial_descent_cell) : 0)) * subproblem_bytes;
    }
    if (plan.has(Ending::after_generations)) {
        const bool converges =
            !plan.generation_count && (!plan.is_good || plan.population || is_matrix);
        working =
            std::max(working, size * subproblem_bytes + evolution_bytes(cities, members, converges,
                                                                        options, own_threads));
    }
    const double shared = shared_bytes + 4 * width + (is_matrix ? 2 * sizeof(Cost) * size : 0) +
                          (options.bound ? bound_bytes : 0);
    return static_cast<std::size_t>(size * shared +
                                    side_by_side * (size * restart_bytes + working));
}

} // namespace

int affordable_members(SpaceSize space, const Options& options, int threads,
                       std::optional<std::size_t> allowed) {
    if (!allowed) {
        return largest_population(space.cities);
    }
    const SearchPlan plan = plan_search(options);
    int members = most_members;
    while (members > fewest_members &&
           bytes_with(members, space, plan, options, threads) > *allowed) {
        --members;
    }
    return members;
}

std::size_t estimate_memory(SpaceSize space, const Options& options, int threads,
                            std::optional<std::size_t> allowed) {
    const SearchPlan plan = plan_search(options);
    space.cities = std::max(space.cities, 1);
    const int members = plan.fills_time && !plan.population
                            ? affordable_members(space, options, threads, allowed)
                            : plan.members(space.cities);
    return bytes_with(members, space, plan, options, threads);
}

} // namespace kdtour
