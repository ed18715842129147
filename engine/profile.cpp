#include "engine/profile.hpp"

#include "engine/params.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// Whether walks of two steps from a city, each to one of the first few candidates, mostly end
/// apart.
bool is_scattered(const Candidates& candidates, City size) {
    const int width = std::min(candidates.width, ListParams::narrow_width);
    std::size_t walks = 0;
    std::size_t different = 0;
    for (City city = 0; city < size; city += 1 + size / 256) {
        std::vector<City> ends;
        for (const City middle : candidates.first(city, width)) {
            ends.push_back(middle);
            std::ranges::remove_copy(candidates.first(middle, width), std::back_inserter(ends),
                                     city);
        }
        std::ranges::sort(ends);
        walks += ends.size();
        different += std::unique(ends.begin(), ends.end()) - ends.begin();
    }
    return static_cast<double>(different) > Params::least_scatter * static_cast<double>(walks);
}

bool mostly_tie(const Candidates& candidates, const Space& space) {
    City tied = 0;
    for (City city = 0; city < space.size; ++city) {
        const auto list = candidates.of(city);
        tied +=
            list.empty() || space.cost(city, list.front()) == space.cost(city, list.back()) ? 1 : 0;
    }
    return tied > space.size / 2;
}

} // namespace

Profile profile_of(SpaceSize size) {
    return {std::max(size.cities, 1), size.is_matrix ? Family::matrix
                                      : size.is_3d   ? Family::space
                                                     : Family::surface};
}

Profile profile_of(const OrderedInstance& instance, const Candidates& nearest) {
    Profile profile = profile_of(instance.space.measure());
    profile.has_fixed_edges = !instance.fixed.empty() && !instance.is_split;
    if (profile.family == Family::matrix && nearest.width > 0 &&
        is_scattered(nearest, instance.size())) {
        profile.family = Family::scattered;
        profile.mostly_ties = mostly_tie(nearest, instance.space);
    }
    return profile;
}

} // namespace kdtour
