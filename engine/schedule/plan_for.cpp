// The presets, and the way from options to a plan.

#include "engine/params.hpp"
#include "engine/schedule/methods.hpp"

#include <algorithm>

namespace kdtour {
namespace {

struct PresetRow {
    std::string_view construction;
    std::string_view descent;
    bool evolves = false;
    bool kicks = false;
    bool is_sparing = false;
    bool is_papers = false; ///< it keeps to the paper's rules on every instance
};

/// By `Preset`.
constexpr std::array<PresetRow, 4> preset_rows{{
    {.construction = "dnn", .descent = "comb2", .is_papers = true},
    {.construction = "multilevel", .descent = "lk"},
    {.construction = "multilevel",
     .descent = "lk",
     .evolves = true,
     .kicks = true,
     .is_sparing = true},
    {.construction = "multilevel", .descent = "lk", .evolves = true},
}};

void check(const Options& options) {
    require(options.restarts >= 1, "restarts must be at least 1");
    require(options.neighbours.value_or(1) >= 1, "neighbours must be at least 1");
    require(options.path_length >= min_path_length && options.path_length <= max_path_length,
            "the path length must be from 2 to 8");
    require(options.time_limit.value_or(0) >= 0, "the time limit must not be negative");
    require(options.kicks.value_or(0) >= 0, "kicks must not be negative");
    require(options.generations.value_or(0) >= 0, "generations must not be negative");
    require(options.population.value_or(2) >= 2, "the population must be at least 2");
}

Preset preset_of(const Options& options) {
    const bool evolves = options.generations || options.population;
    return options.preset.value_or(
        evolves || (options.time_limit && !options.kicks && !options.prove) ? Preset::best
                                                                            : Preset::good);
}

std::vector<std::string> improvements_of(const PresetRow& row, const Options& options) {
    std::vector methods{std::string(row.descent)};
    if (row.evolves || options.generations || options.population) {
        methods.emplace_back("eax");
    }
    if (row.kicks || options.kicks) {
        methods.emplace_back("kicks");
    }
    return methods;
}

} // namespace

Plan plan_for(const Options& options) {
    check(options);
    Plan plan;
    plan.preset = preset_of(options);
    const PresetRow& row = preset_rows[static_cast<std::size_t>(plan.preset)];
    plan.construction =
        &find_construction(options.construction ? *options.construction : row.construction);
    for (const std::string& name : options.improvements.value_or(improvements_of(row, options))) {
        plan.improvements.push_back(&find_improvement(name));
    }
    plan.neighbours = options.neighbours;
    plan.path_length = options.path_length;
    plan.restarts = options.restarts;
    plan.seed = options.seed;
    plan.kicks = options.kicks;
    plan.generations = options.generations;
    plan.population = options.population;
    plan.is_timed = options.time_limit.has_value();
    plan.is_sparing = row.is_sparing && !options.improvements;
    plan.fills_time = plan.is_timed && !plan.is_sparing && !options.prove;
    plan.time_share = options.prove ? 0.5 : 1;
    plan.may_assign = !row.is_papers && !options.construction;
    plan.may_solve_exactly = plan.may_assign && !options.improvements;
    return plan;
}

Plan closing_plan(const Plan& plan, City cities) {
    Plan closing = plan;
    closing.restarts = 1;
    if (cities >= ListParams::least_penalised_size && plan.has(Ending::after_generations)) {
        std::erase_if(closing.improvements, [](const Improvement* method) {
            return method->ending != Ending::at_local_optimum;
        });
        closing.improvements.push_back(&find_improvement("kicks"));
    }
    if (!plan.sizes_itself() || plan.kicks) {
        closing.kicks = std::min(plan.kicks.value_or(endless_kicks),
                                 static_cast<std::int64_t>(KickParams::round_kicks * cities));
    }
    return closing;
}

} // namespace kdtour
