#include "io/read/array.hpp"

#include "io/costs.hpp"
#include "io/doubts.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"

#include <fmt/format.h>

namespace kdtour {
namespace {

/// The columns that --columns picks, from 0, if it gives numbers that the array has.
std::vector<std::size_t> picked_columns(std::size_t columns, const ReadOptions& options) {
    std::vector<std::size_t> picked;
    for (const std::string& name : options.columns) {
        const std::int64_t number = parse_integer(name).value_or(0);
        if (number < 1 || static_cast<std::size_t>(number) > columns) {
            return {};
        }
        picked.push_back(number - 1);
    }
    return picked;
}

/// Whether a small square has zeros on its diagonal and nowhere else.
bool could_be_costs(const NumberArray& array) {
    bool fits = array.rows() == array.columns;
    for (std::size_t i = 0; fits && i < array.values.size(); ++i) {
        fits = (array.values[i] == 0) == (i % (array.columns + 1) == 0);
    }
    return fits;
}

void check_entry(const NumberArray& array, std::size_t index, const char* fault,
                 const std::string& file) {
    if (fault != nullptr) {
        throw InputError(file, 0,
                         fmt::format("the entry [{}{}, {}] {}", array.index_prefix,
                                     index / array.columns, index % array.columns, fault));
    }
}

void take_costs(NumberArray& array, ParsedProblem& parsed, const ReadOptions& options) {
    for (std::size_t i = 0; i < array.values.size(); i += array.columns + 1) {
        array.values[i] = 0;
    }
    for (std::size_t i = 0; i < array.values.size(); ++i) {
        array.values[i] = as_cost(array.values[i]);
        check_entry(array, i, cost_fault(array.values[i]), parsed.file);
    }
    parsed.problem.metric = Metric::matrix;
    parsed.problem.costs = std::move(array.values);
    warn_of_doubts(parsed, options);
}

void take_points(const NumberArray& array, ParsedProblem& parsed, const ReadOptions& options) {
    std::vector<std::size_t> columns = picked_columns(array.columns, options);
    if (columns.empty()) {
        if (!options.metric && could_be_costs(array)) {
            throw InputError(parsed.file, 0,
                             "these numbers could be costs or coordinates; choose with " +
                                 option("matrix") + " or " + option("metric"));
        }
        columns = {0, 1, 2};
        columns.resize(array.columns);
    } else {
        parsed.origin = "columns " + options.columns[0] +
                        (columns.size() > 2 ? ", " + options.columns[1] : "") + " and " +
                        options.columns.back();
    }
    const auto at = [&](std::size_t row, std::size_t axis) {
        const std::size_t index = row * array.columns + columns[axis];
        check_entry(array, index, value_fault(array.values[index]), parsed.file);
        return array.values[index];
    };
    const std::size_t rows = array.rows();
    parsed.problem.distance = Distance::euclidean;
    parsed.problem.points.reserve(rows + 1);
    for (std::size_t row = 0; row < rows; ++row) {
        parsed.problem.points.push_back({at(row, 0), at(row, 1)});
        if (columns.size() == 3) {
            parsed.problem.z.push_back(at(row, 2));
        }
    }
    warn_of_doubts(parsed, options, {columns[0], columns[1]});
}

} // namespace

ArrayContent array_content(std::size_t rows, std::size_t columns, const ReadOptions& options) {
    const bool is_narrow = columns == 2 || columns == 3;
    if (rows > 0 && !options.matrix &&
        (is_narrow || (rows != columns && !picked_columns(columns, options).empty()))) {
        return ArrayContent::points;
    }
    return rows > 0 && rows == columns ? ArrayContent::costs : ArrayContent::neither;
}

ParsedProblem read_array(NumberArray array, const std::string& file, const ReadOptions& options) {
    ParsedProblem parsed;
    parsed.file = file;
    parsed.problem.cities = static_cast<City>(array.rows());
    parsed.ids = CityIds(parsed.problem.cities);
    if (array_content(array.rows(), array.columns, options) == ArrayContent::costs) {
        take_costs(array, parsed, options);
    } else {
        take_points(array, parsed, options);
    }
    return parsed;
}

} // namespace kdtour
