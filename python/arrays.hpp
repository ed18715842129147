#pragma once

#include "base/message.hpp"
#include "io/read/table/columns.hpp"

#include <pybind11/numpy.h>

#include <span>

// Between Python's values and the engine's.

namespace kdtour::python {

namespace py = pybind11;

/// An array that takes over the memory of `values`, or None if they are empty. It has rows of so
/// many `columns`, or with 0 one dimension.
template <class Number, class Value>
[[nodiscard]] py::object array_of(std::vector<Value> values, py::ssize_t columns = 0) {
    if (values.empty()) {
        return py::none();
    }
    const py::ssize_t count = std::as_bytes(std::span(values)).size() / sizeof(Number);
    auto owned = std::make_unique<std::vector<Value>>(std::move(values));
    const py::capsule owner(owned.get(),
                            [](void* held) { delete static_cast<std::vector<Value>*>(held); });
    return py::array_t<Number>(columns == 0 ? std::vector{count}
                                            : std::vector{count / columns, columns},
                               reinterpret_cast<const Number*>(owned.release()->data()), owner);
}

/// Throws `py::value_error` unless the array is (n, 2) or (n, 3). Any number type will do.
void copy_points(const py::array& array, std::vector<Point>& points, std::vector<double>& z);

/// The same for an (n, n) array. One that is read-only is used in place if its type allows, and
/// must then outlive the costs.
[[nodiscard]] Costs costs_of_square(const py::array& array);

/// The same for the rows of the upper triangle, one after another.
[[nodiscard]] Costs costs_of_condensed(const py::array& array, City cities);

/// From an (m, 3) array of origins, destinations and costs.
[[nodiscard]] std::vector<Arc> copy_arcs(const py::array& array);

/// From pairs of a name and the cells, which are an array of doubles or a list of str.
[[nodiscard]] std::vector<Column> copy_columns(const py::list& table);

/// Bytes that are not UTF-8 become replacement characters.
[[nodiscard]] py::str text_of(std::string_view bytes);

/// An int where the costs are whole, or else a float or None.
[[nodiscard]] py::object number_of(std::optional<Length> length, bool real_valued);

/// A list, or None if there are none.
[[nodiscard]] py::object names_of(const TextList& names);

/// The keyword for one of the command's options, such as time_limit.
[[nodiscard]] std::string keyword_of(std::string option);

/// Valid UTF-8, with keywords and functions in place of options and subcommands. The options
/// are also added to `named`.
[[nodiscard]] std::string in_python_terms(const Message& message,
                                          std::vector<std::string>* named = nullptr);

/// Whether the caller's problem or options are at fault, which makes it a `ValueError`.
[[nodiscard]] bool is_bad_input(const std::exception& error);

} // namespace kdtour::python
