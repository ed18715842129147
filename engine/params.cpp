#include "engine/params.hpp"

#include "engine/plan.hpp"

#include <algorithm>

namespace kdtour {
namespace {

// A tour takes about three times as long to build on narrow lists, or on a matrix.
const int fewer_members = tune("fewer_members", 24);

// Outside the plane, and on a small instance, a brief ascent's penalties are far from the best.
const double early_alpha_members = tune("early_alpha_members", 500.0);

const Params surface_row{};

const Params space_row{
    .lists = {.are_narrow = true,
              .pool_width = tune("space_pool_width", 10),
              .alpha_members = early_alpha_members},
    .population = {.most_members = fewer_members, .member_to_descent = tune("space_member", 3.6)},
};

Params matrix_row(bool is_scattered) {
    return {.lists = {.are_narrow = is_scattered,
                      .pool_width = ListParams::wide_width,
                      .alpha_members = early_alpha_members},
            .kicks = {.per_city = 1},
            .population = {.most_members = fewer_members},
            .breeding = {.generations = std::nullopt}};
}

/// By `Family`.
const std::array family_rows{surface_row, space_row, matrix_row(false), matrix_row(true)};

/// For a small instance of any family, which keeps that family's kind of lists.
const Params small_row{
    .lists = {.alpha_members = early_alpha_members},
    .population = {.cities_per_member = tune("small_cities_per_member", 13),
                   .most_members = largest_population,
                   .most_cities = tune("small_most_cities", 40'000),
                   .first_noise = tune("small_first_noise", 4.0F)},
    .breeding = {.patient_share = tune("small_patient_share", 0.1),
                 .spreads_ties = true,
                 .generations = std::nullopt},
};

Params row_for(const Profile& profile) {
    const Params& family = family_rows[static_cast<std::size_t>(profile.family)];
    Params row = profile.cities < Params::small_size ? small_row : family;
    row.lists.are_narrow = family.lists.are_narrow;
    row.lists.pool_width = family.lists.pool_width;
    row.profile = profile;
    return row;
}

} // namespace

int largest_population_of(City cities) {
    return std::clamp(static_cast<int>(usual_members_bytes / member_bytes / cities),
                      smallest_population, largest_population);
}

Params params_for(const Profile& profile, const Plan& plan) {
    Params params = row_for(profile);
    PopulationParams& population = params.population;
    const City cities = profile.cities;
    if (plan.is_sparing) {
        population.members =
            std::clamp(std::min(population.base_members + cities / population.cities_per_member,
                                population.most_cities / cities),
                       population.cohort, population.most_members);
        if (plan.time_share < 1 && cities < Params::small_size) { // The proof does the rest.
            population.members =
                std::min(population.members, 2 + cities / population.cities_per_member);
        }
        params.kicks.count = static_cast<std::int64_t>(params.kicks.per_city * cities);
        params.lists.alpha_members.reset();
    } else {
        population.members = population.best_members;
        params.kicks.count = std::max(cities, TaskParams::least_cell);
        if (!plan.sizes_itself()) { // One population has the lists to itself.
            params.lists.alpha_members = TimeParams::first_population;
        }
    }
    if (!plan.is_sparing || plan.population || plan.generations) {
        params.breeding.generations = plan.generations;
    }
    population.members =
        plan.population.value_or(std::min(population.members, largest_population_of(cities)));
    params.kicks.count = plan.kicks.value_or(plan.fills_time ? endless_kicks : params.kicks.count);
    return params;
}

} // namespace kdtour
