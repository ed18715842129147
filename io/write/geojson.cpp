#include "io/write/route_file.hpp"

#include "engine/model/route.hpp"
#include "io/text/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace kdtour {
namespace {

Point position_of(const LoadedProblem& input, City city) {
    const Space& space = input.reduction.instance.space;
    if (!space.has_points()) {
        return input.display[city];
    }
    const std::array<double, 3> at = map_coordinates_of(input.reduction, city);
    return space.is_spherical() ? Point{std::remainder(at[1], 360), at[0]} : Point{at[0], at[1]};
}

Json position_json(double x, double y) {
    return Json::array({json_number(x), json_number(y)});
}

Json geometry_of(const LoadedProblem& input, std::span<const City> route) {
    Point last = position_of(input, route.front());
    Json lines = Json::array();
    lines.emplace_back().push_back(position_json(last.x, last.y));
    const std::size_t legs =
        input.reduction.ends.open && route.size() > 1 ? route.size() - 1 : route.size();
    for (std::size_t leg = 1; leg <= legs; ++leg) {
        const Point next = position_of(input, route[leg % route.size()]);
        if (input.reduction.instance.space.is_spherical() && std::abs(next.x - last.x) > 180) {
            // A map would draw this leg the long way round the world.
            const double edge = std::copysign(180, last.x);
            const double width = next.x + 2 * edge - last.x;
            const double latitude =
                last.y + (width == 0 ? 0 : (next.y - last.y) * (edge - last.x) / width);
            lines.back().push_back(position_json(edge, latitude));
            lines.emplace_back().push_back(position_json(-edge, latitude));
        }
        lines.back().push_back(position_json(next.x, next.y));
        last = next;
    }
    const bool is_cut = lines.size() > 1;
    return {{"type", is_cut ? "MultiLineString" : "LineString"},
            {"coordinates", std::move(is_cut ? lines : lines.front())}};
}

} // namespace

std::string geojson_text(const LoadedProblem& input, std::span<const City> route, Length length) {
    Json ids = Json::array();
    Json names = Json::array();
    for (const City city : route) {
        ids.push_back(input.ids[city]);
        if (!input.labels.empty()) {
            names.push_back(input.labels[city]);
        }
    }
    Json properties{{"name", input.name}, {"length", json_number(length)}, {"ids", std::move(ids)}};
    if (!names.empty()) {
        properties["names"] = std::move(names);
    }
    Json feature{{"type", "Feature"},
                 {"properties", std::move(properties)},
                 {"geometry", geometry_of(input, route)}};
    Json collection{{"type", "FeatureCollection"}};
    if (!input.crs.empty()) {
        collection["crs"] = {{"type", "name"}, {"properties", {{"name", input.crs}}}};
    }
    collection["features"].push_back(std::move(feature));
    return json_text(collection) + "\n";
}

} // namespace kdtour
