#include "io/read/draft.hpp"

#include "io/limits.hpp"
#include "io/text.hpp"

#include <algorithm>
#include <cmath>

namespace kdtour {

const char* value_fault(std::optional<double> value) {
    if (!value) {
        return "is not a number";
    }
    if (std::abs(*value) <= max_magnitude) {
        return nullptr;
    }
    if (std::isnan(*value)) {
        return "is not a number (NaN)";
    }
    return std::isinf(*value) ? "is infinite" : "is beyond the limit of 1e15";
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

InputSize posed_size(std::int64_t cities, bool is_matrix, bool asymmetric,
                     const ReadOptions& options) {
    cities = std::min(cities, is_matrix ? max_matrix_cities : max_cities) + (options.open ? 1 : 0);
    return {static_cast<City>(asymmetric ? 2 * cities : cities), is_matrix};
}

} // namespace kdtour
