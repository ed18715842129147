#include "io/read/geojson.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

// NOLINTBEGIN(misc-no-recursion): the parser limits the depth

namespace kdtour {
namespace {

/// The property of this name in any letter case; of several, the one that sorts last, as "name".
const JsonValue& property(const JsonValue& properties, std::string_view name) {
    const JsonValue* found = &JsonValue::absent;
    for (const JsonValue& member : properties.items()) {
        if (member.key.size() == name.size() && !member.text.empty() && member.key > found->key &&
            lower_case(member.key) == name) {
            found = &member;
        }
    }
    return *found;
}

/// The reference system that an object names, unless that is WGS 84.
std::string other_crs(const JsonValue& crs) {
    const JsonValue& code = crs["properties"]["code"];
    const std::string name = code.exists() ? "EPSG:" + code.text : crs["properties"]["name"].text;
    return name.ends_with("CRS84") || name.ends_with(":4326") ? "" : name;
}

bool is_web_mercator(std::string_view crs) {
    return is_among(crs.substr(crs.find_last_of(":/") + 1), "3857 3785 900913 102100 102113");
}

} // namespace

bool is_geojson(const JsonValue& value) {
    const std::string_view type = value["type"].text;
    return type == "Feature" ||
           is_among(type, "Point MultiPoint FeatureCollection GeometryCollection "
                          "LineString MultiLineString Polygon MultiPolygon");
}

JsonUse GeoJsonReader::take(std::string_view path, const JsonValue& element) {
    if (path == "/features" && is_geojson(element)) {
        read(element);
        return JsonUse::used;
    }
    if (element.size >= 2 &&
        (path == "/coordinates" || path == "/geometry/coordinates" ||
         path == "/*/geometry/coordinates" || path == "/features/*/geometry/coordinates")) {
        const std::optional<double> longitude = parse_real(element.slots[0].text);
        const std::optional<double> latitude = parse_real(element.slots[1].text);
        if (value_fault(longitude) == nullptr && value_fault(latitude) == nullptr) {
            taken_.push_back({longitude.value_or(0), latitude.value_or(0)});
            return JsonUse::used;
        }
    }
    const bool is_defined = path.ends_with("/coordinates") || path.ends_with("/features") ||
                            path.ends_with("/geometries");
    return is_defined ? JsonUse::held : JsonUse::useless;
}

void GeoJsonReader::read_coordinates(const JsonValue& object, bool is_list) {
    const JsonValue& coordinates = object["coordinates"];
    if (coordinates.kind != JsonValue::Kind::array || coordinates.dropped > taken_.size()) {
        object.fail("the coordinates of this GeoJSON object do not fit its type");
    }
    taken_.erase(taken_.begin(), taken_.end() - static_cast<std::ptrdiff_t>(coordinates.dropped));
    const bool is_one = !is_list && coordinates.size + coordinates.dropped > 0;
    for (const JsonValue& numbers : is_one ? std::span(&coordinates, 1) : coordinates.items()) {
        if (numbers.kind != JsonValue::Kind::array || numbers.size < 2 || numbers.dropped > 0) {
            numbers.fail("a GeoJSON position must be a longitude and a latitude");
        }
        // A third number is the height, which a map leaves out.
        taken_.push_back({coordinate_in(numbers.slots[0].text, numbers),
                          coordinate_in(numbers.slots[1].text, numbers)});
    }
    const auto is_off_globe = [](Point at) { return std::abs(at.x) > 360 || std::abs(at.y) > 90; };
    if (off_globe_line_ == 0 && std::ranges::any_of(taken_, is_off_globe)) {
        off_globe_line_ = coordinates.line;
    }
    std::vector<Point>& points = parsed_.problem.points;
    if (points.empty()) {
        points.swap(taken_);
    }
    points.insert(points.end(), taken_.begin(), taken_.end());
    taken_.clear();
    if (std::ssize(points) > max_cities) {
        object.fail(fmt::format("there are more cities than the limit of {}", max_cities));
    }
}

void GeoJsonReader::read_feature(const JsonValue& feature) {
    const std::size_t first = parsed_.problem.points.size();
    if (const JsonValue& geometry = feature["geometry"]; geometry.exists()) {
        read(geometry);
    }
    const std::size_t cities = parsed_.problem.points.size();
    if (cities == first) {
        first_empty_line_ = empty_features_++ == 0 ? feature.line : first_empty_line_;
        return;
    }
    const JsonValue& properties = feature["properties"];
    std::string_view label;
    for (const std::string_view name : {"name", "title", "label"}) {
        label = label.empty() ? property(properties, name).text : label;
    }
    std::optional<std::int64_t> id;
    for (const JsonValue* given : {&feature["id"], &property(properties, "id")}) {
        const std::optional<std::int64_t> number =
            given->exists() ? parse_id(given->text) : std::nullopt;
        label = label.empty() && !number ? given->text : label;
        id = id ? id : number;
    }
    if (id) {
        parsed_.ids.push_back(*id);
    }
    while (!label.empty() && parsed_.labels.size() < cities) {
        parsed_.labels.push_back(parsed_.labels.size() < first ? std::string_view() : label);
    }
}

void GeoJsonReader::read(const JsonValue& object) {
    const std::string_view type = object["type"].text;
    if (const JsonValue& crs = object["crs"]; crs.exists()) {
        parsed_.crs = other_crs(crs);
    }
    if (type == "Point" || type == "MultiPoint") {
        read_coordinates(object, type != "Point");
    } else if (type != "FeatureCollection" && object["features"].dropped > 0) {
        object.fail("only a FeatureCollection may have \"features\"");
    } else if (type == "Feature") {
        read_feature(object);
    } else if (type == "FeatureCollection" || type == "GeometryCollection") {
        for (const JsonValue& part : object[type[0] == 'F' ? "features" : "geometries"].items()) {
            read(part);
        }
    } else {
        object.fail(is_geojson(object)
                        ? fmt::format("this GeoJSON holds a {}, and only points are read", type)
                        : "this JSON value is no GeoJSON object, as those around it are");
    }
}

ParsedProblem GeoJsonReader::finish(const std::string& file, const ReadOptions& options) && {
    Problem& problem = parsed_.problem;
    const bool is_mercator = is_web_mercator(parsed_.crs);
    const bool on_globe = options.metric
                              ? options.metric == Distance::great_circle
                              : parsed_.crs.empty() || (off_globe_line_ == 0 && !is_mercator);
    if (on_globe && off_globe_line_ != 0) {
        throw InputError(file, off_globe_line_,
                         "this position is not on the globe; GeoJSON has the longitude first, and "
                         "a plane needs " +
                             option("metric") + " euclidean");
    }
    parsed_.file = file;
    parsed_.origin = "GeoJSON points";
    if (empty_features_ > 0) {
        parsed_.warn(first_empty_line_, counted(empty_features_, "feature has no geometry, and is",
                                                "features have no geometry, and are") +
                                            " passed over");
    }
    if (is_mercator && !options.metric) {
        parsed_.warn(0, "the crs is Web Mercator, whose units are metres only at the equator, so "
                        "lengths come out too long; save the points in WGS 84, or confirm with " +
                            option("metric") + " euclidean");
    } else if (on_globe && !parsed_.crs.empty() && !options.metric) {
        parsed_.warn(0, "the crs is not WGS 84, but the positions are read as degrees; if they lie "
                        "in a plane, give " +
                            option("metric") + " euclidean");
    }
    for (Point& point : problem.points) {
        point = on_globe ? Point{point.y, point.x} : point;
    }
    while (!parsed_.labels.empty() && parsed_.labels.size() < problem.points.size()) {
        parsed_.labels.push_back("");
    }
    problem.cities = static_cast<City>(problem.points.size());
    problem.distance = on_globe ? Distance::great_circle : Distance::euclidean;
    if (parsed_.ids.size() != problem.cities || parsed_.ids.index()) {
        parsed_.ids = CityIds(problem.cities);
    }
    return std::move(parsed_);
}

} // namespace kdtour

// NOLINTEND(misc-no-recursion)
