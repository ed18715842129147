#pragma once

#include "io/loaded_problem.hpp"
#include "io/read_options.hpp"
#include "io/text/text.hpp"

namespace kdtour {

/// All that a reader gives: the problem as the file states it. The reader indexes the ids, and
/// leaves the route's ends to `load`.
struct ParsedProblem : FileDetails {
    Problem problem;
    Route given_route; ///< a tour that the file offers as its best known one

    std::string origin; ///< where the numbers came from, such as "columns x and y", if that is open
    std::string unit;   ///< of the lengths, if the file says

    void warn(std::int64_t line, const Message& text);
};

/// Why `value` cannot be a coordinate, such as "is not a number", or null if it can.
[[nodiscard]] const char* value_fault(std::optional<double> value);

/// The coordinate that `word` spells. Otherwise `place.fail` is called with the cause.
[[nodiscard]] double coordinate_in(std::string_view word, const auto& place) {
    const std::optional<double> value = parse_real(word);
    if (const char* fault = value_fault(value)) {
        place.fail("the coordinate " + excerpt(word) + " " + fault);
    }
    return value.value_or(0);
}

/// A whole number that is not negative. Programs that write arrays give "7.0" or "7.000e+00".
[[nodiscard]] std::optional<std::int64_t> parse_id(std::string_view text);
[[nodiscard]] std::optional<std::int64_t> as_id(double value);

/// The file's name without its folder and endings.
[[nodiscard]] std::string name_from_file(std::string_view file);

/// Enough about a file to schedule it. The size is that of the engine's instance; of the first, in
/// a file of many.
struct InputSize : SpaceSize {
    City own_cities = 0; ///< as the file has them
    bool holds_many = false;
    std::int64_t instances = 1;
};

/// What `load` makes of an instance of this many cities.
[[nodiscard]] InputSize reduced_size(std::int64_t cities, bool is_matrix, bool asymmetric,
                                     const ReadOptions& options, bool is_3d = false);

/// The same, at most, for a problem that has been read.
[[nodiscard]] InputSize reduced_size(const Problem& problem, const ReadOptions& options);

} // namespace kdtour
