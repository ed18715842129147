#pragma once

#include "engine/options.hpp"

namespace kdtour {

/// What the options come to, once presets and defaults are filled in.
struct Plan {
    /// Throws `std::invalid_argument` for a value out of range.
    explicit Plan(const Options& options);

    Construction construction = Construction::fast_greedy;
    std::vector<Improvement> improvements;

    std::optional<int> population; ///< of `eax`, if the options name one
    int usual_population = 0;      ///< the preset's

    /// Whether `kicks` and `eax` go on to the time limit, and size themselves to it.
    bool fills_time = false;

    /// The members of an evolution that does not size itself to the time.
    [[nodiscard]] int members(City size) const;

    [[nodiscard]] bool has(Improvement method) const;
    [[nodiscard]] bool has_paper_moves() const;

    /// Whether it has a move that is not the paper's. Only then are restarts merged.
    [[nodiscard]] bool goes_past_paper() const;

    /// Such as "dnn+comb2".
    [[nodiscard]] std::string name(bool constructs) const;
};

/// The most members that evolution gives an instance unasked: 2 GB of them, and 1000 at most.
[[nodiscard]] int largest_population(City size);

[[nodiscard]] constexpr bool is_paper_move(Improvement method) {
    return method <= Improvement::comb2;
}

} // namespace kdtour
