#pragma once

#include "engine/restart_context.hpp"

namespace kdtour {

/// One round of populations that each evolve a region.
struct RegionRound {
    int regions = 1;
    ListKind lists = {};
    double share = 1;                ///< of the time left
    std::optional<int> members = {}; ///< of each; without it, the regions share the time evenly
};

/// What one population may spend.
struct Allowance {
    int members = 0;
    double affordable = 0;    ///< the members that all the rest of the budget would pay for
    double seeding_share = 1; ///< of the time left: no member is started later
    int threads_per_member = 1;
    std::optional<RegionRound> in_regions = {}; ///< if the instance is too large for it
};

/// The budget of the method `eax`, which is work or time. Work pays for one population of a set
/// size. Time is counted in members, by what one has taken to build, and pays for populations that
/// grow, the last as large as it allows.
class Budget {
public:
    explicit Budget(const RestartContext& run);

    /// Nothing if no further population is worth starting. `given` tours are at hand for it.
    [[nodiscard]] std::optional<Allowance> next(std::size_t given) const;

    /// Regions that are small enough to be solved outright, in a size that depends on the seed.
    /// Nothing if the instance has no such parts, no population has been as large as theirs, or the
    /// time pays for none.
    [[nodiscard]] std::optional<RegionRound> narrow_round(std::uint64_t seed) const;

    /// Whether a population has had so many members that those regions gain sooner than another.
    [[nodiscard]] bool is_ample() const;

    /// Notes a population, and the seconds on one thread that a member took, or 0 if none was
    /// built.
    void spend(std::size_t members, double member_seconds);

private:
    /// The members that all the time left would pay for.
    [[nodiscard]] double affordable_now() const;
    /// The size of the next population, if the time pays for one of `most` members.
    [[nodiscard]] double wanted_members(double most) const;
    /// Has a population of `wanted` members evolve in regions, if the instance is far too large.
    void divide(Allowance& allowance, double wanted, double most) const;
    [[nodiscard]] bool has_regions() const;
    /// About so many `cities` each, in a number that keeps the threads busy.
    [[nodiscard]] int region_count(double cities) const;

    const RestartContext& run_;
    double member_seconds_;
    int largest_ = 0;  ///< the members that fit in memory
    int& most_so_far_; ///< the members of the largest population, which the archive keeps
    bool has_spent_ = false;
};

/// The most members that a search gives a population that it sizes to the time. They fit in
/// `allowed`, which is `Control::memory`, unless not even the fewest do.
[[nodiscard]] int affordable_members(SpaceSize space, const Plan& plan, int threads,
                                     std::optional<std::size_t> allowed);

} // namespace kdtour
