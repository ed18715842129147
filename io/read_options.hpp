#pragma once

#include "engine/model/problem.hpp"

namespace kdtour {

enum class DecimalMark { point, comma };

inline constexpr auto decimal_mark_names = std::to_array<Named<DecimalMark>>({
    {"point", DecimalMark::point},
    {"comma", DecimalMark::comma},
});

/// What a file leaves open, and what is asked of it.
struct ReadOptions {
    std::optional<Distance> metric;
    std::vector<std::string> columns; ///< of the coordinates: names, or numbers from 1
    std::optional<DecimalMark> decimal;
    std::optional<std::string> encoding;  ///< of a text, by a name that iconv knows
    bool matrix = false;                  ///< a table holds costs, not points
    bool mirror = false;                  ///< costs that are given one way hold both ways
    bool header = false;                  ///< a table's first row is a header, even of numbers
    std::optional<std::string> cost;      ///< which of several kinds of cost
    std::optional<std::int64_t> instance; ///< which one of a file of many, from 1
    bool open = false;
    std::optional<std::string> start; ///< an id or a name
    std::optional<std::string> end;
    bool keep_rows = false;  ///< fills `LoadedProblem::table`
    bool fingerprint = true; ///< fills `LoadedProblem::fingerprint`, which only one thread can do

    friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

} // namespace kdtour
