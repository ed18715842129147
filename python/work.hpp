#pragma once

#include <pybind11/pybind11.h>

namespace kdtour::python {

/// Adds the functions that give a `Task` for each call of the package. They use their problems up.
/// kdtour/_core.pyi has the types of what each task gives.
void define_tasks(pybind11::module_& module);

} // namespace kdtour::python
