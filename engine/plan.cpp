#include "engine/plan.hpp"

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

/// A few descents, crossed, cost less than the kicks of `good` and gain more.
constexpr int good_population = 16;
constexpr int best_population = 300;

Preset preset_of(const Options& options) {
    const bool evolves = options.generations || options.population;
    return options.preset.value_or(
        evolves || (options.time_limit && !options.kicks) ? Preset::best : Preset::good);
}

std::vector<Improvement> improvements_of(Preset preset, const Options& options) {
    std::vector methods{preset == Preset::paper ? Improvement::comb2 : Improvement::lk};
    if (preset == Preset::good || preset == Preset::best || options.generations ||
        options.population) {
        methods.push_back(Improvement::eax);
    }
    if (preset == Preset::good || options.kicks) {
        methods.push_back(Improvement::kicks);
    }
    return methods;
}

} // namespace

Plan::Plan(const Options& options) : population(options.population) {
    check(options);
    const Preset preset = preset_of(options);
    construction = options.construction.value_or(
        preset == Preset::paper ? Construction::dnn : Construction::fast_greedy);
    improvements = options.improvements.value_or(improvements_of(preset, options));
    const bool is_good = preset == Preset::good && !options.improvements;
    usual_population = is_good ? good_population : best_population;
    fills_time = options.time_limit && !is_good;
}

int largest_population(City size) {
    // A member takes 12 bytes a city, and 8 more while it breeds or is saved.
    constexpr City most_cities = 100'000'000;
    return std::clamp(most_cities / size, 4, 1000);
}

int Plan::members(City size) const {
    return population.value_or(std::min(usual_population, largest_population(size)));
}

bool Plan::has(Improvement method) const {
    return std::ranges::find(improvements, method) != improvements.end();
}

bool Plan::has_paper_moves() const {
    return std::ranges::any_of(improvements, is_paper_move);
}

bool Plan::goes_past_paper() const {
    return !std::ranges::all_of(improvements, is_paper_move);
}

std::string Plan::name(bool constructs) const {
    std::string text(constructs ? name_of(construction_names, construction) : "initial");
    for (const Improvement method : improvements) {
        text += '+';
        text += name_of(improvement_names, method);
    }
    return text;
}

} // namespace kdtour
