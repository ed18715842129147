#include "jobs/batch/search_kind.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour::batch {
namespace {

// Seconds on one thread. Only their ratios matter.
constexpr double seconds_per_matrix_cell = 2e-8;
constexpr double descent_seconds_per_city = 5e-6;
constexpr double member_seconds_per_city = 6e-6;
constexpr double bound_seconds_per_city = 2e-4;
constexpr double seconds_per_kick = 2e-5;

bool names_method(const Options& options, std::string_view method) {
    return options.improvements && std::ranges::count(*options.improvements, method) > 0;
}

bool has_evolution(const Options& options) {
    if (options.improvements) {
        return names_method(options, "eax");
    }
    return options.generations || options.population ||
           (options.preset != Preset::paper && options.preset != Preset::quick);
}

double evolution_seconds(double cities, const Options& options) {
    constexpr double small_population = 64;
    constexpr double few_generations = 18;
    constexpr double large_population = 300;
    const bool is_large = options.improvements || options.preset == Preset::best ||
                          (!options.preset && options.generations);
    const double members =
        options.population.value_or(is_large ? large_population : small_population);
    // Seeding counts as some twenty generations. More cities and members take more to converge.
    const double converging =
        is_large || options.population ? 20 + std::sqrt(cities * members) / 20 : few_generations;
    const double generations =
        options.generations ? std::min<double>(converging, *options.generations) : converging;
    return member_seconds_per_city * cities * members * (20 + generations) / 60;
}

} // namespace

bool has_kicks_or_evolution(const Options& options) {
    return has_evolution(options) ||
           (options.improvements ? names_method(options, "kicks") : options.kicks.has_value());
}

bool fills_its_time(const Options& options) {
    return has_kicks_or_evolution(options) && !options.kicks && !options.generations &&
           !options.population && (options.improvements || options.preset != Preset::good);
}

double expected_seconds(const InputSize& size, const Options& options) {
    constexpr double tie_break = 1e-12;
    const double cities = std::max<City>(size.cities, 1);
    if (options.time_limit && fills_its_time(options)) {
        return *options.time_limit + tie_break * cities;
    }
    double search = descent_seconds_per_city * cities;
    if (has_evolution(options)) {
        search += evolution_seconds(cities, options);
    }
    if (has_kicks_or_evolution(options)) {
        search += seconds_per_kick * (options.kicks ? static_cast<double>(*options.kicks) : cities);
    }
    const double seconds = search * options.restarts +
                           (options.bound ? bound_seconds_per_city * cities : 0) +
                           (size.is_matrix ? seconds_per_matrix_cell * cities * cities : 0);
    return std::min(seconds, options.time_limit.value_or(seconds) + tie_break * cities);
}

} // namespace kdtour::batch
