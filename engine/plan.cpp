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

std::vector<Improvement> improvements_of(const Options& options) {
    if (options.improvements) {
        return *options.improvements;
    }
    const bool evolves = options.generations || options.population;
    const Preset preset = options.preset.value_or(
        evolves || (options.time_limit && !options.kicks) ? Preset::best : Preset::good);
    std::vector methods{preset == Preset::paper ? Improvement::comb2 : Improvement::lk};
    if (preset == Preset::good || options.kicks) {
        methods.push_back(Improvement::kicks);
    }
    if (preset == Preset::best || evolves) {
        methods.push_back(Improvement::eax);
    }
    return methods;
}

} // namespace

Plan::Plan(const Options& options)
    : construction(options.construction.value_or(
          options.preset == Preset::paper ? Construction::dnn : Construction::fast_greedy)),
      improvements(improvements_of(options)),
      fills_time(options.time_limit && (options.improvements || options.preset != Preset::good)) {
    check(options);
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
