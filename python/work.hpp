#pragma once

#include "python/task.hpp"
#include <pybind11/numpy.h>

namespace kdtour::python {

/// Adds the functions that give a `Task` for each call of the package. They use their problems up.
/// kdtour/_core.pyi has the types of what each task gives.
void define_tasks(pybind11::module_& module);

/// An SVG document of the route through `places` in their order. `labels` are for its first cities.
[[nodiscard]] py::str route_picture(const py::array& places, bool on_globe, bool open,
                                    std::vector<std::string> labels, const std::string& caption);

/// Gives the lines of `kdtour report --json` for the view "records", "summary" or "traces".
[[nodiscard]] std::unique_ptr<Task> listing(std::vector<std::string> folders,
                                            std::string_view view);

} // namespace kdtour::python
