#pragma once

#include "spatial/types.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kdtour {

enum class Preset { paper, quick, good, best };

enum class Construction {
    nn,
    nearest_insertion,
    farthest_insertion,
    greedy,
    improved_greedy,
    dnn,
    fast_greedy
};

enum class Improvement {
    two_opt,
    two_path,
    one_and_half_opt,
    comb1,
    comb2,
    or_opt,
    lk,
    kicks,
    eax
};

/// A choice and the word that users type for it.
template <class Value>
struct Named {
    std::string_view name;
    Value value;
};

inline constexpr auto preset_names = std::to_array<Named<Preset>>({
    {"paper", Preset::paper},
    {"quick", Preset::quick},
    {"good", Preset::good},
    {"best", Preset::best},
});

inline constexpr auto construction_names = std::to_array<Named<Construction>>({
    {"nn", Construction::nn},
    {"nearest-insertion", Construction::nearest_insertion},
    {"farthest-insertion", Construction::farthest_insertion},
    {"greedy", Construction::greedy},
    {"improved-greedy", Construction::improved_greedy},
    {"dnn", Construction::dnn},
    {"fast-greedy", Construction::fast_greedy},
});

inline constexpr auto improvement_names = std::to_array<Named<Improvement>>({
    {"2opt", Improvement::two_opt},
    {"2path", Improvement::two_path},
    {"1.5opt", Improvement::one_and_half_opt},
    {"comb1", Improvement::comb1},
    {"comb2", Improvement::comb2},
    {"oropt", Improvement::or_opt},
    {"lk", Improvement::lk},
    {"kicks", Improvement::kicks},
    {"eax", Improvement::eax},
});

template <class Value, std::size_t Count>
[[nodiscard]] constexpr std::string_view name_of(const std::array<Named<Value>, Count>& names,
                                                 Value value) {
    for (const Named<Value>& named : names) {
        if (named.value == value) {
            return named.name;
        }
    }
    return {};
}

template <class Value, std::size_t Count>
[[nodiscard]] constexpr std::optional<Value> value_of(const std::array<Named<Value>, Count>& names,
                                                      std::string_view name) {
    for (const Named<Value>& named : names) {
        if (named.name == name) {
            return named.value;
        }
    }
    return std::nullopt;
}

inline constexpr int min_path_length = 2;
inline constexpr int max_path_length = 8;

/// What to search with, and for how long. Whatever is unset, the engine chooses.
struct Options {
    std::optional<Preset> preset;
    std::optional<Construction> construction;             ///< replaces the preset's
    std::optional<std::vector<Improvement>> improvements; ///< run in turn; replace the preset's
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

    friend bool operator==(const Options&, const Options&) = default;
};

} // namespace kdtour
