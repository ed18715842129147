#include "python/arrays.hpp"

#include "api/checks.hpp"

namespace kdtour::python {
namespace {

std::string shape_text(const py::array& array) {
    return py::repr(array.attr("shape"));
}

/// NumPy converts each number on its way, so no type or layout takes memory of its own.
void copy_numbers(const py::object& from, double* to, py::ssize_t rows, py::ssize_t columns) {
    py::array_t<double>({rows, columns}, to, py::none())[py::ellipsis()] = from;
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

std::vector<double> copy_costs(const py::array& array) {
    if (array.ndim() != 2 || array.shape(0) != array.shape(1)) {
        throw py::value_error("a matrix must be square, with the shape (n, n), not " +
                              shape_text(array));
    }
    const py::ssize_t cities = array.shape(0);
    check_city_count(cities, true);
    std::vector<double> costs(cities * cities);
    copy_numbers(array, costs.data(), cities, cities);
    for (py::ssize_t city = 0; city < cities; ++city) {
        costs[city * cities + city] = 0;
    }
    return costs;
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
