// kdtour._core, on which the package's Python files build. kdtour/_core.pyi describes it.

#include "engine/pool/job_pool.hpp"
#include "io/error.hpp"
#include "io/system/machine.hpp"
#include "jobs/batch/arguments.hpp"
#include "jobs/record.hpp"
#include "jobs/solving/initial_tours.hpp"
#include "python/arrays.hpp"
#include "python/request.hpp"
#include "python/work.hpp"

#include <pybind11/stl.h>

#include <csignal>

namespace kdtour::python {
namespace {

using Indices = py::array_t<City, py::array::c_style | py::array::forcecast>;

void translate_error(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const std::exception& error) {
        if (!is_bad_input(error)) {
            throw;
        }
        std::vector<std::string> keywords;
        const std::string text = in_python_terms(message_of(error), &keywords);
        const py::object raised = py::handle(PyExc_ValueError)(text);
        raised.attr("options") = keywords;
        PyErr_SetObject(PyExc_ValueError, raised.ptr());
    }
}

py::list option_rows() {
    py::list rows;
    for (const Setting& setting : setting_table()) {
        rows.append(py::make_tuple(keyword_of(setting.name), keyword_of(setting.alias),
                                   setting.group == SettingGroup::input, setting.help,
                                   setting.choices));
    }
    return rows;
}

std::size_t memory_limit_from(const std::optional<std::string>& text) {
    try {
        return text ? batch::bytes_value(*text) : default_memory_limit(usable_memory());
    } catch (const UsageError& error) {
        throw UsageError(option("memory-limit") + ": " + error.what());
    }
}

Request make_request(const std::vector<std::pair<std::string, std::string>>& options, int threads,
                     const std::optional<std::string>& memory, std::optional<City> start,
                     std::optional<City> end, const std::optional<Indices>& fixed_edges,
                     const std::vector<Indices>& tours) {
    Request request;
    for (const auto& [name, value] : options) {
        set_option(request.settings, name, value);
    }
    check_settings(request.settings);
    request.settings.read.fingerprint = names_result_folder(request.settings.initial_tours);
    request.threads = threads;
    request.memory = memory_limit_from(memory);
    request.start = start;
    request.end = end;
    for (py::ssize_t i = 0; fixed_edges && i + 1 < fixed_edges->size(); i += 2) {
        request.fixed_edges.push_back({fixed_edges->data()[i], fixed_edges->data()[i + 1]});
    }
    for (const Indices& tour : tours) {
        request.tours.emplace_back(tour.data(), tour.data() + tour.size());
    }
    return request;
}

void die_by_sigint() {
    static_cast<void>(std::fflush(nullptr));
    static_cast<void>(std::signal(SIGINT, SIG_DFL));
    static_cast<void>(std::raise(SIGINT));
}

void define_types(py::module_& module) {
    const py::class_<Given> opaque(module, "Given", py::dynamic_attr());
    py::class_<Record>(module, "Record").def("json", [](const Record& record) {
        return text_of(to_json(record));
    });
    py::class_<Request, std::shared_ptr<Request>>(module, "Request")
        .def(py::init(&make_request))
        .def("is_brief", &Request::is_brief)
        .def("time_limit",
             [](const Request& request) { return request.settings.search.time_limit; });
    py::class_<Task>(module, "Task")
        .def("run", &Task::run)
        .def("start", &Task::start)
        .def("wait", &Task::wait)
        .def("cancel", [](Task& task) { task.cancelled = true; })
        .def("news", &Task::news)
        .def("warnings", &Task::warnings)
        .def("result", &Task::result);
}

void define_module(py::module_& module) {
    Task::watch_process();
    py::register_local_exception_translator(translate_error);
    define_types(module);
    define_tasks(module);
    module.attr("version") = version();
    module.def("option_rows", option_rows);
    // A problem may read its array in place.
    module.def("given_array", given_array, py::keep_alive<0, 1>());
    module.def("given_condensed", given_condensed, py::keep_alive<0, 1>());
    module.def("given_instance", given_instance, py::keep_alive<0, 1>());
    module.def("given_graph", given_graph);
    module.def("instance_fields", [](Given& given, const Request& request) {
        return instance_fields(std::move(given), request.settings.read);
    });
    module.def("route_picture", route_picture);
    module.def("listing", listing);
    module.def("die_by_sigint_at_exit", [] { Py_AtExit(die_by_sigint); });
}

} // namespace
} // namespace kdtour::python

PYBIND11_MODULE(_core, module) {
    kdtour::python::define_module(module);
}
