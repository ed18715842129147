#pragma once

#include "engine/restart_context.hpp"

namespace kdtour {

/// What one population may spend.
struct Allowance {
    int members = 0;
    double affordable = 0;    ///< the members that all the rest of the budget would pay for
    double seeding_share = 1; ///< of the time left: no member is started later
    int threads_per_member = 1;
};

/// The budget of the method `eax`, which is work or time. Work pays for one population of a set
/// size. Time is counted in members, by what one has taken to build, and pays for populations that
/// grow, the last as large as it allows.
class Budget {
public:
    explicit Budget(const RestartContext& run);

    /// Nothing if no further population is worth starting. `given` tours are at hand for it.
    [[nodiscard]] std::optional<Allowance> next(std::size_t given) const;

    /// Notes a population, and the seconds on one thread that a member took, or 0 if none was
    /// built.
    void spend(std::size_t members, double member_seconds);

private:
    const RestartContext& run_;
    double member_seconds_;
    int largest_ = 0; ///< the members that fit in memory
    int last_size_ = 0;
};

/// The most members that a search gives a population that it sizes to the time. They fit in
/// `allowed`, which is `Control::memory`, unless not even the fewest do.
[[nodiscard]] int affordable_members(SpaceSize space, const Plan& plan, int threads,
                                     std::optional<std::size_t> allowed);

} // namespace kdtour
