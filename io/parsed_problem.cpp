#include "io/parsed_problem.hpp"

#include "io/error.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {

void ParsedProblem::warn(std::int64_t line, const Message& text) {
    warnings.push_back(located(file, line, text));
}

const char* value_fault(std::optional<double> value) {
    if (!value) {
        return "is not a number";
    }
    if (std::abs(*value) <= max_coordinate) {
        return nullptr;
    }
    if (std::isnan(*value)) {
        return "is not a number (NaN)";
    }
    return std::isinf(*value) ? "is infinite" : "is beyond the limit of 1e150";
}

std::optional<std::int64_t> parse_id(std::string_view text) {
    if (const std::optional<std::int64_t> id = parse_integer(text)) {
        return *id >= 0 ? id : std::nullopt;
    }
    return as_id(parse_real(text).value_or(-1));
}

std::optional<std::int64_t> as_id(double value) {
    return value >= 0 && value <= max_cost && value == std::trunc(value)
               ? std::optional(static_cast<std::int64_t>(value))
               : std::nullopt;
}

std::string name_from_file(std::string_view file) {
    if (file == "-") {
        return "stdin";
    }
    file.remove_prefix(file.rfind('/') + 1);
    if (lower_case(file).ends_with(".gz")) {
        file.remove_suffix(3);
    }
    const std::size_t dot = file.rfind('.');
    return std::string(dot == 0 ? file : file.substr(0, dot));
}

InputSize reduced_size(std::int64_t cities, bool is_matrix, bool asymmetric,
                       const ReadOptions& options, bool is_3d) {
    cities = std::min(cities, is_matrix ? max_matrix_cities : max_cities);
    const std::size_t entries = is_matrix ? cities * cities / (asymmetric ? 1 : 2) : 0;
    return {{static_cast<City>(reduced_cities(cities, options.open, asymmetric)), is_matrix, is_3d,
             entries},
            static_cast<City>(cities)};
}

InputSize reduced_size(const Problem& problem, const ReadOptions& options) {
    const City cities = std::max(problem.cities, 1);
    const bool is_matrix = problem.metric == Metric::matrix;
    const bool may_split = is_matrix && (problem.directed || !problem.costs.is_triangle());
    return {{static_cast<City>(reduced_cities(cities, options.open, may_split)), is_matrix,
             !problem.z.empty(), problem.costs.entries(), problem.costs.entry_bytes()},
            cities};
}

} // namespace kdtour
