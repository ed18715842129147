#include "engine/refined_candidates.hpp"

#include "engine/bound/alpha.hpp"

#include <algorithm>

namespace kdtour {
namespace {

constexpr int ascent_iterations = 40;
constexpr int alpha_width = 5;
constexpr int quadrant_width = 4;
constexpr int refined_width = 8;

} // namespace

Candidates refined_candidates(const Problem& problem, const Candidates& base, const Order& tour,
                              int effort, const Stop& stop) {
    const Ascent ascent =
        ascend(problem, base, tour, {ascent_iterations * (1 + 2 * effort), effort}, stop);
    const Candidates alpha = alpha_candidates(problem, base, ascent, refined_width + effort, stop);
    const Candidates quadrants = quadrant_candidates(problem, quadrant_width, stop);
    if (alpha.width == 0 || quadrants.width == 0) {
        return {};
    }
    Candidates refined{alpha.width, {}};
    refined.cities.reserve(alpha.cities.size());
    for (City city = 0; city < problem.size(); ++city) {
        const auto start = std::ssize(refined.cities);
        const auto take = [&](City other) {
            if (std::ssize(refined.cities) - start < refined.width &&
                std::find(refined.cities.begin() + start, refined.cities.end(), other) ==
                    refined.cities.end()) {
                refined.cities.push_back(other);
            }
        };
        std::ranges::for_each(alpha.of(city).first(std::min(alpha_width, alpha.width)), take);
        std::ranges::for_each(quadrants.of(city), take);
        std::ranges::for_each(alpha.of(city), take);
    }
    return refined;
}

} // namespace kdtour
