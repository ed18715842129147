// From options to a plan.

#include "engine/schedule/methods.hpp"
#include "engine/tuning.hpp"

#include <algorithm>
#include <stdexcept>

namespace kdtour {
namespace {

void require(bool holds, const char* message) {
    if (!holds) {
        throw std::invalid_argument(message);
    }
}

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
        evolves || (options.time_limit && !options.kicks) ? Preset::best : Preset::good);
}

std::vector<std::string> improvements_of(Preset preset, const Options& options) {
    std::vector<std::string> methods{preset == Preset::paper ? "comb2" : "lk"};
    if (preset == Preset::good || preset == Preset::best || options.generations ||
        options.population) {
        methods.push_back("eax");
    }
    if (preset == Preset::good || options.kicks) {
        methods.push_back("kicks");
    }
    return methods;
}

} // namespace

SearchPlan plan_search(const Options& options) {
    check(options);
    tuned::check_overrides();
    const Preset preset = preset_of(options);
    SearchPlan plan;
    plan.construction = &find_construction(
        options.construction.value_or(preset == Preset::paper ? "dnn" : "multilevel"));
    for (const std::string& name :
         options.improvements.value_or(improvements_of(preset, options))) {
        plan.improvements.push_back(&find_improvement(name));
    }
    plan.is_good = preset == Preset::good && !options.improvements;
    plan.population = options.population;
    plan.generation_count = options.generations;
    plan.fills_time = options.time_limit && !plan.is_good;
    return plan;
}

} // namespace kdtour
