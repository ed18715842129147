#include "python/arrays.hpp"

#include "api/checks.hpp"
#include "base/passes.hpp"
#include "io/costs.hpp"
#include "spatial/costs_builder.hpp"

namespace kdtour::python {
namespace {

std::string shape_text(const py::array& array) {
    return py::repr(array.attr("shape"));
}

/// NumPy converts each number on its way, so no type or layout takes memory of its own.
void copy_numbers(const py::object& from, double* to, py::ssize_t rows, py::ssize_t columns) {
    py::array_t<double>({rows, columns}, to, py::none())[py::ellipsis()] = from;
}

/// Other threads run during a search, so only an array that they cannot write to is safe.
std::optional<Costs> costs_in_place(const py::array& array, City cities, CostShape shape) {
    using enum NumberType;
    for (const NumberType type : {int8, int16, int32, float32, float64}) {
        const bool fits = with_type(type, [&]<class Number>(Number /*zero*/) {
            return py::isinstance<py::array_t<Number, py::array::c_style>>(array);
        });
        if (fits && !array.writeable() && array.attr("flags").attr("aligned").cast<bool>()) {
            const Costs costs(cities, shape, NumberView{array.data(), type});
            const auto is_misread = [&](double cost) {
                return type < float32 ? !std::isfinite(cost) : as_cost(cost) != cost;
            };
            return costs.find(is_misread) ? std::nullopt : std::optional(costs);
        }
    }
    return std::nullopt;
}

/// A square or an upper triangle. NumPy converts some rows at a time.
Costs costs_of(const py::array& array, City cities, CostShape shape) {
    if (std::optional<Costs> costs = costs_in_place(array, cities, shape)) {
        return std::move(*costs);
    }
    const bool is_square = shape == CostShape::square;
    const auto first_of = [&](City row) {
        return row_origin(shape, cities, row) + (is_square ? 0 : row + 1);
    };
    const auto block = static_cast<City>(rows_in_block(cities));
    CostsBuilder builder(cities, shape);
    std::vector<double> numbers;
    for (City begin = 0; begin < cities; begin += block) {
        const City end = std::min(cities, begin + block);
        const std::int64_t first = first_of(begin);
        const std::int64_t count = first_of(end) - first;
        numbers.resize(cities + count); // A triangle's row is handed over with a half before it.
        if (is_square) {
            copy_numbers(array[py::slice(begin, end, 1)], &numbers[cities], end - begin, cities);
        } else {
            copy_numbers(array[py::slice(first, first + count, 1)], numbers.data() + cities, 1,
                         count);
        }
        std::ranges::transform(numbers, numbers.begin(), as_cost);
        for (City row = begin; row < end; ++row) {
            builder.add_row(std::span(numbers).subspan(
                cities + row_origin(shape, cities, row) - first, cities));
        }
    }
    return std::move(builder).finish();
}

} // namespace

void copy_points(const py::array& array, std::vector<Point>& points, std::vector<double>& z) {
    if (array.ndim() != 2 || array.shape(1) < 2 || array.shape(1) > 3) {
        const bool is_square = array.ndim() == 2 && array.shape(0) == array.shape(1);
        throw py::value_error("points must have the shape (n, 2) or (n, 3), not " +
                              shape_text(array) +
                              (is_square           ? "; give costs as matrix="
                               : array.ndim() == 3 ? "; give a stack of instances to solve_many"
                                                   : ""));
    }
    const py::ssize_t cities = array.shape(0);
    check_city_count(cities, false);
    points.reserve(cities + 1); // An open path adds one.
    points.resize(cities);
    auto* plane = reinterpret_cast<double*>(points.data());
    if (array.shape(1) == 2) {
        copy_numbers(array, plane, cities, 2);
        return;
    }
    z.resize(cities);
    copy_numbers(array[py::make_tuple(py::ellipsis(), py::slice(0, 2, 1))], plane, cities, 2);
    copy_numbers(array[py::make_tuple(py::ellipsis(), py::slice(2, 3, 1))], z.data(), cities, 1);
}

Costs costs_of_square(const py::array& array) {
    if (array.ndim() != 2 || array.shape(0) != array.shape(1)) {
        throw py::value_error("a matrix must be square, with the shape (n, n), not " +
                              shape_text(array));
    }
    check_city_count(array.shape(0), true);
    return costs_of(array, static_cast<City>(array.shape(0)), CostShape::square);
}

Costs costs_of_condensed(const py::array& array, City cities) {
    check_city_count(cities, true);
    return costs_of(array, cities, CostShape::upper);
}

std::vector<Arc> copy_arcs(const py::array& array) {
    if (array.ndim() != 2 || array.shape(1) != 3) {
        throw py::value_error("edges must have the shape (m, 3), not " + shape_text(array));
    }
    std::vector<std::array<double, 3>> rows(array.shape(0));
    copy_numbers(array, reinterpret_cast<double*>(rows.data()), array.shape(0), 3);
    const auto city = [](double index) {
        return static_cast<City>(index <= max_cities ? as_id(index).value_or(no_city) : no_city);
    };
    std::vector<Arc> arcs;
    arcs.reserve(rows.size());
    for (const auto& [from, to, cost] : rows) {
        arcs.push_back({city(from), city(to), as_cost(cost)});
    }
    return arcs;
}

std::vector<Column> copy_columns(const py::list& table) {
    std::vector<Column> columns;
    for (const py::handle pair : table) {
        const auto [name, cells] = pair.cast<std::pair<std::string, py::object>>();
        Column& column = columns.emplace_back(Column{name});
        if (py::isinstance<py::list>(cells)) {
            for (const py::handle text : cells) {
                column.texts.push_back(std::string(py::str(text)));
            }
        } else {
            column.numbers.resize(py::len(cells));
            copy_numbers(cells, column.numbers.data(), 1, std::ssize(column.numbers));
        }
    }
    return columns;
}

py::str text_of(std::string_view bytes) {
    PyObject* text =
        PyUnicode_DecodeUTF8(bytes.data(), static_cast<py::ssize_t>(bytes.size()), "replace");
    if (text == nullptr) {
        throw py::error_already_set();
    }
    return py::reinterpret_steal<py::str>(text);
}

py::object number_of(std::optional<Length> length, bool real_valued) {
    if (!length) {
        return py::none();
    }
    return real_valued ? py::cast(static_cast<double>(*length))
                       : py::cast(static_cast<std::int64_t>(*length));
}

py::object names_of(const TextList& names) {
    py::list list;
    for (std::size_t i = 0; i < names.size(); ++i) {
        list.append(text_of(names[i]));
    }
    return names.empty() ? py::none() : py::object(list);
}

} // namespace kdtour::python
