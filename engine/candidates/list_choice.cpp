#include "engine/candidates/lists.hpp"

namespace kdtour {

ListKind choose_lists(const ListNeed& need, const Plan& plan, const Params& params) {
    using enum ListKind;
    const Profile& profile = params.profile;
    const bool is_scattered = profile.family == Family::scattered;
    if (plan.neighbours || !plan.has(Reads::candidates)) {
        return quadrant;
    }
    // On scattered costs, even one descent is lost without penalties, unless any candidate will do.
    if (!need.population && is_scattered) {
        return profile.mostly_ties          ? quadrant
               : plan.only_descends()       ? hasty
               : params.lists.alpha_members ? alpha
                                            : penalised;
    }
    // Populations on the same lists would end alike. Wide ones hold the odd edge between clusters
    // that an optimal tour needs.
    constexpr std::array turns{alpha, wide, alpha, wide, unpenalised};
    const bool is_penalisable = profile.cities >= ListParams::least_penalised_size;
    if (need.population && params.lists.alpha_members &&
        need.members >= *params.lists.alpha_members && (is_penalisable || plan.sizes_itself())) {
        return turns[*need.population % (is_scattered ? 2 : turns.size())];
    }
    const bool evolves = plan.has(Ending::after_generations) && need.members >= 1;
    if (need.current != quadrant || !evolves) {
        return need.current;
    }
    if (is_penalisable) {
        return penalised;
    }
    // Fixed edges make a tour take others that are far down the lists.
    return profile.has_fixed_edges ? unpenalised : quadrant;
}

} // namespace kdtour
