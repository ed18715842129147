#include "engine/schedule/budget.hpp"

#include "engine/evolve/population.hpp"
#include "engine/paper/moves.hpp"
#include "engine/params.hpp"
#include "engine/schedule/methods.hpp"
#include "engine/solve.hpp"

#include <algorithm>

namespace kdtour {
namespace {

// Bytes for each city, rounded up from measured peaks.
constexpr double shared_bytes = 70;
constexpr double matrix_bytes = 1000; ///< for the ascent and the rows being read, beside the costs
constexpr double restart_bytes = 55;
constexpr double cell_bytes = 110;    ///< of a subproblem that is being searched, without its lists
constexpr double breeding_bytes = 75; ///< of a member that is being seeded or bred
constexpr double archived_bytes = 16; ///< of a tour in the archive, and in its checkpoint
constexpr double bound_bytes = 400;
constexpr double proof_bytes = 5000; ///< at the root

std::size_t bytes_with(double members, SpaceSize space, const Plan& plan, int threads) {
    const double size = space.cities;
    const int usual_width =
        plan.has(Reads::paper_neighbours) ? paper_neighbour_count(space.cities) : ListParams::width;
    const double width = std::min(space.cities, plan.neighbours.value_or(usual_width));
    const double subproblem_bytes = cell_bytes + 16 * width;
    const int side_by_side = std::min(threads, plan.restarts);
    const int own_threads = threads / side_by_side;

    // The methods of a restart take turns, so only the largest counts.
    double working = 0;
    if (plan.goes_past_paper()) {
        const bool is_wide =
            plan.has(Ending::after_kicks) || !plan.construction->mends_long_edges || space.is_3d;
        const double cell = is_wide ? TaskParams::widest_cell : TaskParams::cached_cell;
        working = (space.is_matrix ? size : std::min(size, cell * own_threads)) * subproblem_bytes;
    }
    if (plan.has(Ending::after_generations)) {
        // The threads of restarts that have ended help the others, which keep what they breed in.
        const double helpers = plan.restarts > 1 ? std::min(threads, 2 * own_threads) : threads;
        const double parents =
            Population::splits(members, space.cities, own_threads) ? members : helpers;
        working = std::max(
            working, size * (subproblem_bytes + members * member_bytes + parents * breeding_bytes));
    }
    if (plan.sizes_itself()) {
        working += size * archived_bytes * std::min<double>(members, LongRunParams::archive_tours);
    }
    const double shared = shared_bytes + 4 * width + (space.is_matrix ? matrix_bytes : 0);
    return space.entries * space.entry_bytes +
           static_cast<std::size_t>(size * shared +
                                    side_by_side * (size * restart_bytes + working));
}

} // namespace

int affordable_members(SpaceSize space, const Plan& plan, int threads,
                       std::optional<std::size_t> allowed) {
    int members = allowed ? largest_population : largest_population_of(space.cities);
    while (allowed && members > smallest_population &&
           bytes_with(members, space, plan, threads) > *allowed) {
        --members;
    }
    return members;
}

std::size_t estimate_memory(SpaceSize space, const Options& options, int threads,
                            std::optional<std::size_t> allowed) {
    const Plan plan = plan_for(options);
    space.cities = std::max(space.cities, 1);
    double members = plan.sizes_itself() ? affordable_members(space, plan, threads, allowed)
                                         : params_for(profile_of(space), plan).population.members;
    if (options.time_limit) {
        members = std::min(members, 2 + *options.time_limit * threads /
                                            (measured::least_member_seconds * space.cities));
    }
    return bytes_with(members, space, plan, threads) +
           static_cast<std::size_t>((options.prove   ? proof_bytes
                                     : options.bound ? bound_bytes
                                                     : 0) *
                                    space.cities);
}

} // namespace kdtour
