#include "python/outcome.hpp"

#include "engine/model/route.hpp"
#include "python/messages.hpp"

namespace kdtour::python {
namespace {

std::vector<Point> places_along(const LoadedProblem& input, const Route& route) {
    std::vector<Point> places;
    const bool has_points = input.reduction.instance.space.has_points();
    if (!has_points && std::ssize(input.display) < input.cities()) {
        return places;
    }
    places.reserve(route.size());
    for (const City city : route) {
        if (has_points) {
            const std::array<double, 3> at = map_coordinates_of(input.reduction, city);
            places.push_back({at[0], at[1]});
        } else {
            places.push_back(input.display[city]);
        }
    }
    return places;
}

} // namespace

Outcome outcome_of(const LoadedProblem& input, Solution solution, bool from_file) {
    Outcome outcome;
    outcome.order.assign(solution.route.begin(), solution.route.end());
    outcome.real_valued = input.reduction.real_valued;
    outcome.record = std::move(solution.record);
    for (const City city : solution.route) {
        if (from_file) {
            outcome.ids.push_back(input.ids[city]);
        }
        if (!input.labels.empty()) {
            outcome.names.push_back(input.labels[city]);
        }
    }
    outcome.places = places_along(input, solution.route);
    outcome.on_globe = input.reduction.instance.space.is_spherical();
    outcome.warnings.assign(solution.warnings.begin(), solution.warnings.end());
    outcome.warnings.insert(outcome.warnings.begin(), input.warnings.begin(), input.warnings.end());
    return outcome;
}

py::tuple result_fields(Outcome outcome) {
    const py::ssize_t cities = std::ssize(outcome.order);
    py::object ids = py::none();
    py::object places = py::none();
    if (!outcome.ids.empty()) {
        ids = array_of<std::int64_t>(std::move(outcome.ids), {cities});
    }
    if (!outcome.places.empty()) {
        places = array_of<double>(std::move(outcome.places), {cities, 2});
    }
    const py::object length = number_of(outcome.record.length, outcome.real_valued);
    const py::object bound = number_of(outcome.record.lower_bound, outcome.real_valued);
    return py::make_tuple(array_of<std::int64_t>(std::move(outcome.order), {cities}), length, bound,
                          ids, names_of(outcome.names), std::move(outcome.record), places,
                          outcome.on_globe, warnings_of(outcome.warnings));
}

py::object number_of(std::optional<Length> length, bool real_valued) {
    if (!length) {
        return py::none();
    }
    return real_valued ? py::cast(static_cast<double>(*length))
                       : py::cast(static_cast<std::int64_t>(*length));
}

py::object names_of(const TextList& names) {
    if (names.empty()) {
        return py::none();
    }
    py::list list;
    for (std::size_t i = 0; i < names.size(); ++i) {
        list.append(text_of(names[i]));
    }
    return {std::move(list)};
}

py::list warnings_of(const std::vector<std::string>& warnings) {
    py::list list;
    for (const std::string& warning : warnings) {
        list.append(in_python_terms(warning));
    }
    return list;
}

} // namespace kdtour::python
