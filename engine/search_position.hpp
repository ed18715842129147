#pragma once

#include "engine/control.hpp"
#include "engine/model/ordered_instance.hpp"
#include "engine/plan.hpp"

#include <map>

namespace kdtour {

/// Where a method stood inside its own work.
struct MethodProgress {
    enum class Stage { none, seeding, breeding, kicking };

    Stage stage = Stage::none;
    std::vector<std::int64_t> numbers = {}; ///< the method's own
};

/// The kinds of candidate lists, of which engine/candidates/lists.hpp chooses one.
enum class ListKind {
    quadrant,    ///< the nearest cities in each quadrant, or the cheapest entries of a row
    hasty,       ///< for one descent: as `penalised`, but with no more steps for narrow lists
    penalised,   ///< with the penalties of a brief Held-Karp ascent
    alpha,       ///< with those of a long one, and the most alpha-near edges
    wide,        ///< likewise, in longer lists
    unpenalised, ///< long quadrant lists, for the instances that mislead the ascent
};

/// The outcome of an ascent, from which its candidate lists can be made again at once.
struct SavedAscent {
    ListKind kind = {};
    std::vector<float> penalties; ///< or none
};

/// What a timed search leaves to its later populations and to later searches, beside the best tour.
struct Archive {
    std::vector<Order> tours; ///< from other searches; they join every new population
    int members = 0;          ///< of the largest population
};

/// A point from which one restart can go on.
struct RestartState {
    std::size_t method = 0;        ///< the improvement to run next
    Order tour;                    ///< what it starts from; empty before the construction
    std::vector<Order> population; ///< for the next evolution
    MethodProgress progress;
    SavedAscent ascent; ///< for the lists of that evolution
    Archive archive;
};

/// A point from which a whole search can go on, in the search's own numbering. Without a time limit
/// it holds only states that the search passes on any number of threads, so that stopping there
/// changes nothing.
struct SearchPosition {
    Order initial_tour;
    SavedAscent ascent; ///< for the lists of the first descents
    int merged = 0;     ///< the restarts that have ended and are merged
    Order merged_tour;
    std::map<int, RestartState> restarts; ///< the later ones that have begun
};

/// As `SearchState::position`. The first restart's population is left out, since the state has it.
[[nodiscard]] std::vector<std::int64_t> write_position(const SearchPosition& position, City cities,
                                                       const Plan& plan);

/// Whether the state's position is from a search of so many cities by this plan, in this release.
[[nodiscard]] bool has_position_of(const SearchState& state, City cities, const Plan& plan);

/// The state's tours must be valid. Without such a position, the search begins anew from its tour
/// and population.
[[nodiscard]] SearchPosition read_position(const SearchState& state,
                                           const OrderedInstance& instance, const Plan& plan);

/// Throws `std::invalid_argument` unless each tour of `state` is one of the instance.
void check_initial_tours(const SearchState& state, const Instance& instance);

} // namespace kdtour
