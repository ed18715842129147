#include "io/read/array.hpp"

#include "io/costs.hpp"
#include "io/doubts.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"
#include "spatial/costs_builder.hpp"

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
        fits = (array.values.view()[i] == 0) == (i % (array.columns + 1) == 0);
    }
    return fits;
}

void check_entry(const char* fault, const std::string& index_prefix, std::size_t row,
                 std::size_t column, const std::string& file) {
    if (fault != nullptr) {
        throw InputError(file, 0,
                         fmt::format("the entry [{}{}, {}] {}", index_prefix, row, column, fault));
    }
}

ParsedProblem with_cities(City cities, const std::string& file) {
    ParsedProblem parsed;
    parsed.file = file;
    parsed.problem.cities = cities;
    parsed.ids = CityIds(cities);
    return parsed;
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
        const double value = array.at(row, columns[axis]);
        check_entry(value_fault(value), array.index_prefix, row, columns[axis], parsed.file);
        return value;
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

ParsedProblem read_square(City size, const EntryReader& entry, const std::string& index_prefix,
                          const std::string& file, const ReadOptions& options) {
    ParsedProblem parsed = with_cities(size, file);
    parsed.problem.metric = Metric::matrix;
    parsed.problem.costs = tabulated(size, CostShape::square, [&](City from, City to) {
        const double cost = as_cost(entry(from, to));
        check_entry(from == to ? nullptr : cost_fault(cost), index_prefix, from, to, file);
        return cost;
    });
    warn_of_doubts(parsed, options);
    return parsed;
}

ParsedProblem read_array(const NumberArray& array, const std::string& file,
                         const ReadOptions& options) {
    const auto cities = static_cast<City>(array.rows());
    if (array_content(cities, array.columns, options) == ArrayContent::costs) {
        return read_square(cities, std::bind_front(&NumberArray::at, &array), array.index_prefix,
                           file, options);
    }
    ParsedProblem parsed = with_cities(cities, file);
    take_points(array, parsed, options);
    return parsed;
}

} // namespace kdtour
