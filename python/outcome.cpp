#include "python/outcome.hpp"

#include "engine/model/route.hpp"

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

Reply result_fields(const LoadedProblem& input, Source source, Solution solution) {
    std::vector<std::int64_t> ids;
    TextList names;
    for (const City city : solution.route) {
        if (source != Source::array) {
            ids.push_back(input.ids[city]);
        }
        if (!input.labels.empty()) {
            names.push_back(input.labels[city]);
        }
    }
    if (source != Source::file) {
        solution.record.file.clear();
    }
    return [order = std::vector<std::int64_t>(solution.route.begin(), solution.route.end()),
            record = std::move(solution.record), ids = std::move(ids), names = std::move(names),
            places = places_along(input, solution.route), is_real = input.reduction.real_valued,
            on_globe = input.reduction.instance.space.is_spherical()]() mutable {
        return py::make_tuple(
            array_of<std::int64_t>(std::move(order)), number_of(record.length, is_real),
            number_of(record.lower_bound, is_real), array_of<std::int64_t>(std::move(ids)),
            names_of(names), record, array_of<double>(std::move(places), 2), on_globe);
    };
}

} // namespace kdtour::python
