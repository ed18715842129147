#pragma once

#include "engine/method.hpp"
#include "engine/options.hpp"
#include "spatial/space.hpp"

namespace kdtour {

/// What the options come to, once presets and defaults are filled in.
struct SearchPlan {
    const Construction* construction = nullptr;
    std::vector<const Improvement*> improvements;

    std::optional<int> population;                ///< of `eax`, if the options name one
    std::optional<std::int64_t> generation_count; ///< likewise
    bool is_good = false; ///< the preset `good`, which is sparing with members and kicks

    /// Whether `kicks` and `eax` go on to the time limit, and size themselves to it.
    bool fills_time = false;

    /// Whether evolution chooses its populations by the time.
    [[nodiscard]] bool sizes_itself() const;

    /// The members of an evolution that does not.
    [[nodiscard]] int members(City size) const;

    /// Whether they are enough to repay a deep ascent.
    [[nodiscard]] bool refines_deeply(City size) const;

    /// The most generations of an evolution. With none, it ends when it converges or time is up.
    [[nodiscard]] std::optional<std::int64_t> generations(const Space& space) const;

    /// The kicks of a search that is given no count, and does not fill a time limit.
    [[nodiscard]] std::int64_t kicks(const Space& space) const;

    /// Whether some improvement ends so, or reads those lists.
    [[nodiscard]] bool has(Ending ending) const;
    [[nodiscard]] bool has(Reads lists) const;

    /// Whether it ends at the first local optimum, and so repays little preparation.
    [[nodiscard]] bool only_descends() const;

    /// Whether it has a move that is not the paper's. Only then are restarts merged.
    [[nodiscard]] bool goes_past_paper() const;

    /// Whether twins are solved as one city. The paper's methods keep their exact rules.
    [[nodiscard]] bool merges_twins() const;

    /// Such as "dnn+comb2".
    [[nodiscard]] std::string name(bool constructs) const;
};

// The members that evolution gives an instance unasked.
inline constexpr int fewest_members = 4;
inline constexpr int most_members = 1000;

/// Of those, as many as take 2 GB.
[[nodiscard]] int largest_population(City size);

} // namespace kdtour
