#pragma once

#include "base/named.hpp"
#include "base/types.hpp"

#include <string>
#include <vector>

namespace kdtour {

enum class Preset { paper, quick, good, best };

inline constexpr auto preset_names = std::to_array<Named<Preset>>({
    {"paper", Preset::paper},
    {"quick", Preset::quick},
    {"good", Preset::good},
    {"best", Preset::best},
});

inline constexpr int min_path_length = 2;
inline constexpr int max_path_length = 8;

/// What to search with, and for how long. Whatever is unset, the engine chooses. Methods go by
/// their names in engine/schedule/methods.cpp.
struct Options {
    std::optional<Preset> preset;
    std::optional<std::string> construction;              ///< replaces the preset's
    std::optional<std::vector<std::string>> improvements; ///< run in turn; replace the preset's
    std::optional<int> neighbours;                        ///< candidates for each city
    int path_length = 4;                                  ///< cities in each path of `2path`
    int restarts = 1;                                     ///< independent runs
    std::uint64_t seed = 1;

    std::optional<double> time_limit;        ///< wall seconds from `Control::start`
    std::optional<Cost> target;              ///< stop at this length or shorter
    std::optional<std::int64_t> kicks;       ///< for each restart
    std::optional<std::int64_t> generations; ///< of `eax`
    std::optional<int> population;           ///< of `eax`
    bool bound = false;                      ///< also compute a lower bound
    bool prove = false;                      ///< then run `Control::prover`
    Cost longest_useful = max_tour_cost;     ///< a proof may end on ruling out all tours up to this

    friend bool operator==(const Options&, const Options&) = default;
};

/// Why a search ended.
enum class EndedBy {
    proof,       ///< no tour is shorter
    target,      ///< it reached the options' target
    convergence, ///< its last method found nothing more
    work,        ///< its kicks or generations were done
    time,
    signal, ///< it was cancelled
};

inline constexpr auto ended_by_names = std::to_array<Named<EndedBy>>({
    {"proof", EndedBy::proof},
    {"target", EndedBy::target},
    {"convergence", EndedBy::convergence},
    {"work", EndedBy::work},
    {"time", EndedBy::time},
    {"signal", EndedBy::signal},
});

} // namespace kdtour
