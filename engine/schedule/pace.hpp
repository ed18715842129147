#pragma once

#include "engine/evolve/breeder.hpp"
#include "engine/restart_context.hpp"

namespace kdtour {

/// How fast an evolution breeds, so that it gains the most from its generations or its time.
/// Without a deadline, nothing here depends on the clock or on the threads.
class Pace {
public:
    Pace(std::size_t members, const RestartContext& run);

    /// Why the generation of that number, from 0, cannot run; nothing if it can.
    [[nodiscard]] std::optional<EndedBy> bars(std::int64_t generation) const;

    /// Whether it is among the last that the number or the time allows.
    [[nodiscard]] bool is_ending(std::int64_t generation) const;

    /// A parent takes in more of its offspring as fewer generations are left.
    [[nodiscard]] Breeding breeding(std::int64_t generation, bool blocks) const;

    /// How many of the shortest members are parents in the next generation.
    [[nodiscard]] std::size_t parents() const;

    /// Notes the time that the last generation would have taken with every member as a parent.
    void note(double seconds);

private:
    const RestartContext& run_;
    const BreedingParams& params_;
    std::size_t members_;
    double generations_; ///< the most; infinite if there is no such number
    bool is_timed_;
    double seconds_;    ///< that were left at the start
    double affordable_; ///< generations of all members that the time allows
};

} // namespace kdtour
