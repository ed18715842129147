#pragma once

#include "engine/method.hpp"
#include "engine/options.hpp"

#include <algorithm>

namespace kdtour {

inline constexpr std::int64_t endless_kicks = std::numeric_limits<std::int64_t>::max();

/// What the options come to once the preset is filled in, whatever the instance. `params_for` adds
/// the numbers that depend on it.
struct Plan {
    Preset preset = Preset::good;
    const Construction* construction = nullptr;
    std::vector<const Improvement*> improvements;

    // As in the options.
    std::optional<int> neighbours;
    int path_length = 0;
    int restarts = 1;
    std::uint64_t seed = 0;
    std::optional<std::int64_t> kicks;
    std::optional<std::int64_t> generations;
    std::optional<int> population;

    bool is_timed = false;
    double time_share = 1;   ///< of the time limit; the rest is for a proof
    bool fills_time = false; ///< kicks and evolution go on to the time limit, unless given a count
    bool is_sparing = false; ///< they do the short work of `good`, and not that of `best`

    /// The first tour is left to the engine, which for asymmetric costs takes an assignment.
    bool may_assign = false;

    /// So are all the methods, and a small instance is solved exactly.
    bool may_solve_exactly = false;

    /// Whether evolution chooses its populations by the time.
    [[nodiscard]] bool sizes_itself() const { return fills_time && !population && !generations; }

    /// Whether some improvement ends so, or reads those lists.
    [[nodiscard]] bool has(Ending ending) const {
        return std::ranges::count(improvements, ending, &Improvement::ending) > 0;
    }
    [[nodiscard]] bool has(Reads lists) const {
        return std::ranges::count(improvements, lists, &Improvement::reads) > 0;
    }

    /// Whether it ends at the first local optimum, and so repays little preparation.
    [[nodiscard]] bool only_descends() const {
        return !has(Ending::after_generations) && !has(Ending::after_kicks);
    }

    /// Whether it has a move that is not the paper's. Only then are restarts merged.
    [[nodiscard]] bool goes_past_paper() const {
        return std::ranges::count(improvements, Reads::paper_neighbours, &Improvement::reads) <
               std::ssize(improvements);
    }

    /// Whether it may search a simpler instance: with twins as one city, or without a slope. The
    /// paper's methods keep their exact rules.
    [[nodiscard]] bool may_simplify() const {
        return goes_past_paper() && !has(Reads::paper_neighbours) &&
               construction->reads == Reads::candidates;
    }

    /// Why its last method ends when nothing stops it; nothing for an evolution, which finds out.
    [[nodiscard]] std::optional<EndedBy> usual_ending() const {
        const Ending last =
            improvements.empty() ? Ending::after_kicks : improvements.back()->ending;
        if (last == Ending::after_generations) {
            return std::nullopt;
        }
        return last == Ending::at_local_optimum ? EndedBy::convergence : EndedBy::work;
    }

    /// Such as "dnn+comb2", from the name of the first tour.
    [[nodiscard]] std::string name(std::string_view first_tour) const {
        std::string text(first_tour);
        for (const Improvement* method : improvements) {
            text.append("+").append(method->name);
        }
        return text;
    }
};

} // namespace kdtour
