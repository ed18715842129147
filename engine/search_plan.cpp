#include "engine/search_plan.hpp"
#include "engine/tuning.hpp"

#include <algorithm>

namespace kdtour {

int largest_population(City size) {
    // A member takes 12 bytes a city, and 8 more while it breeds or is saved.
    constexpr City most_cities = 100'000'000;
    return std::clamp(most_cities / size, fewest_members, most_members);
}

int SearchPlan::members(City size) const {
    const int most = std::min(tuned::good_population,
                              tuned::base_good_population + size / tuned::cities_per_good_member);
    const int good =
        size < tuned::small_size
            ? std::min(tuned::tiny_population + size / tuned::cities_per_member,
                       tuned::small_population_cities / size)
            : std::clamp(tuned::good_population_cities / size, tuned::least_good_population, most);
    return population.value_or(
        std::min(is_good ? good : tuned::best_population, largest_population(size)));
}

bool SearchPlan::sizes_itself() const {
    return fills_time && !population && !generation_count;
}

bool SearchPlan::refines_deeply(City size) const {
    return !is_good && !sizes_itself() && members(size) >= tuned::first_population &&
           std::int64_t{members(size)} * size >= tuned::least_refined_cities;
}

std::optional<std::int64_t> SearchPlan::generations(const Space& space) const {
    if (!generation_count && is_good && !population && space.has_points() &&
        space.size >= tuned::small_size) {
        return tuned::good_generations;
    }
    return generation_count;
}

std::int64_t SearchPlan::kicks(const Space& space) const {
    const City size = space.size;
    if (is_good && (space.has_points() || size < tuned::small_size)) {
        return static_cast<std::int64_t>(tuned::good_kicks_per_city * size);
    }
    return std::max<std::int64_t>(std::int64_t{size} * tuned::kicks_per_city, tuned::least_kicks);
}

bool SearchPlan::has(Ending ending) const {
    return std::ranges::count(improvements, ending, &Improvement::ending) > 0;
}

bool SearchPlan::has(Reads lists) const {
    return std::ranges::count(improvements, lists, &Improvement::reads) > 0;
}

bool SearchPlan::only_descends() const {
    return !has(Ending::after_generations) && !has(Ending::after_kicks);
}

bool SearchPlan::goes_past_paper() const {
    return std::ranges::count(improvements, Reads::paper_neighbours, &Improvement::reads) <
           std::ssize(improvements);
}

bool SearchPlan::merges_twins() const {
    return goes_past_paper() && !has(Reads::paper_neighbours) &&
           construction->reads == Reads::candidates;
}

std::string SearchPlan::name(bool constructs) const {
    std::string text(constructs ? construction->name : "initial");
    for (const Improvement* method : improvements) {
        text.append("+").append(method->name);
    }
    return text;
}

} // namespace kdtour
