#include "io/read/geojson.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <cmath>
#include <fmt/format.h>

// NOLINTBEGIN(misc-no-recursion): the scanner limits the depth

namespace kdtour {
namespace {

using Kind = JsonScanner::Kind;
using GeoType = GeoJsonReader::Object::Type;

constexpr auto geojson_types = std::to_array<Named<GeoType>>({
    {"Point", GeoType::point},
    {"Feature", GeoType::feature},
    {"MultiPoint", GeoType::multi_point},
    {"FeatureCollection", GeoType::collection},
    {"GeometryCollection", GeoType::collection},
    {"LineString", GeoType::other_geometry},
    {"MultiLineString", GeoType::other_geometry},
    {"Polygon", GeoType::other_geometry},
    {"MultiPolygon", GeoType::other_geometry},
});

} // namespace

void GeoJsonReader::read_type(Object& object) {
    const std::string_view name = json_.text();
    object.type = value_of(geojson_types, name).value_or(GeoType::none);
    if (object.type == GeoType::other_geometry) {
        json_.fail(fmt::format("this GeoJSON holds a {}, and only points are read", name));
    }
}

void GeoJsonReader::read_name(bool is_id, Object& object) {
    const Kind kind = json_.peek();
    if (kind != Kind::string && kind != Kind::word) {
        json_.skip();
        return;
    }
    const std::string_view text = json_.text();
    if (const auto id = is_id ? parse_id(text) : std::nullopt) {
        object.id = id;
    } else if ((kind == Kind::string || text != "null") && (!is_id || object.label.empty())) {
        object.label = is_ascii(text) ? std::string(text) : as_valid_utf8(text);
    }
}

void GeoJsonReader::read_properties(Object& object) {
    json_.open();
    while (const std::optional<std::string_view> key = json_.next_key()) {
        const std::string name = key->size() <= 5 ? lower_case(*key) : "";
        if (name == "id" || name == "name" || name == "title" || name == "label") {
            read_name(name == "id", object);
        } else {
            json_.skip();
        }
    }
}

/// Older GeoJSON names its reference system somewhere in an object.
void GeoJsonReader::read_crs() {
    if (json_.peek() != Kind::object) {
        json_.skip();
        return;
    }
    json_.open();
    while (const std::optional<std::string_view> key = json_.next_key()) {
        if (key == "name" && json_.peek() == Kind::string) {
            const std::string_view name = json_.text();
            names_other_crs_ = !name.ends_with("CRS84") && !name.ends_with(":4326");
        } else {
            read_crs();
        }
    }
}

/// Returns how deep the numbers lie, or 0 if there are none.
int GeoJsonReader::read_coordinates() {
    std::array<double, 2> position{};
    std::size_t count = 0;
    int depth = 0;
    json_.open();
    while (json_.next_element()) {
        if (json_.peek() == Kind::array) {
            depth = std::max(depth, 1 + read_coordinates());
            continue;
        }
        const std::string_view text = json_.peek() == Kind::object ? "{" : json_.text();
        const std::optional<double> value = parse_real(text);
        if (const char* fault = value_fault(value)) {
            json_.fail(fmt::format("the JSON coordinate {} {}", excerpt(text), fault));
        }
        if (count++ < position.size()) { // A third is the height, which a map leaves out.
            position[count - 1] = value.value_or(0);
        }
    }
    if (count == 0) {
        return depth;
    }
    if (count == 1 || depth > 0) {
        json_.fail("a GeoJSON position must be a longitude and a latitude");
    }
    if (std::ssize(points_) == max_cities) {
        json_.fail(fmt::format("there are more cities than the limit of {}", max_cities));
    }
    if (off_globe_line_ == 0 && (std::abs(position[0]) > 360 || std::abs(position[1]) > 90)) {
        off_globe_line_ = json_.line();
    }
    points_.push_back({position[0], position[1]});
    json_.note_data();
    return 1;
}

void GeoJsonReader::read_member(std::string_view key, Object& object) {
    const Kind kind = json_.peek();
    if (key == "type" && kind == Kind::string) {
        read_type(object);
    } else if (key == "coordinates" && kind == Kind::array) {
        object.coordinate_depth = read_coordinates();
    } else if (key == "geometry" && kind == Kind::object) {
        read_object();
    } else if (key == "properties" && kind == Kind::object) {
        read_properties(object);
    } else if (key == "id") {
        read_name(true, object);
    } else if ((key == "features" || key == "geometries") && kind == Kind::array) {
        for (json_.open(); json_.next_element();) {
            read_object();
        }
    } else if (key == "crs") {
        read_crs();
    } else {
        json_.skip();
    }
}

bool GeoJsonReader::end_object(const Object& object) {
    if (object.type == GeoType::none) {
        return false;
    }
    const int depth = object.type == GeoType::point         ? 1
                      : object.type == GeoType::multi_point ? 2
                                                            : 0;
    if (object.coordinate_depth != depth) {
        json_.fail("the coordinates of this GeoJSON object do not fit its type");
    }
    if (object.type != GeoType::feature) {
        return true;
    }
    if (points_.size() == object.first_city) {
        json_.fail("this GeoJSON feature has no point");
    }
    if (object.id) {
        ids_.push_back(*object.id);
    }
    while (!object.label.empty() && labels_.size() < points_.size()) {
        labels_.push_back(labels_.size() < object.first_city ? std::string_view() : object.label);
    }
    return true;
}

void GeoJsonReader::read_object() {
    Object object = begin_object();
    if (json_.peek() == Kind::object) {
        json_.open();
        while (const std::optional<std::string_view> key = json_.next_key()) {
            read_member(*key, object);
        }
    }
    if (!end_object(object)) {
        json_.fail(other_json_cause);
    }
}

ParsedProblem GeoJsonReader::finish() && {
    const bool on_globe = options_.metric ? options_.metric == Distance::great_circle
                                          : off_globe_line_ == 0 || !names_other_crs_;
    if (on_globe && off_globe_line_ != 0) {
        throw InputError(json_.file(), off_globe_line_,
                         "this position is not on the globe; GeoJSON has the longitude first, and "
                         "a plane needs " +
                             option("metric") + " euclidean");
    }
    ParsedProblem parsed;
    parsed.file = json_.file();
    parsed.origin = "GeoJSON points";
    if (on_globe && names_other_crs_ && !options_.metric) {
        parsed.warn(0, "the crs is not WGS 84, but the positions are read as degrees; if they lie "
                       "in a plane, give " +
                           option("metric") + " euclidean");
    }
    for (Point& point : points_) {
        point = on_globe ? Point{point.y, point.x} : point;
    }
    while (!labels_.empty() && labels_.size() < points_.size()) {
        labels_.push_back("");
    }
    parsed.problem.cities = static_cast<City>(points_.size());
    parsed.problem.distance = on_globe ? Distance::great_circle : Distance::euclidean;
    parsed.problem.points = std::move(points_);
    parsed.labels = std::move(labels_);
    const bool has_ids = ids_.size() == parsed.problem.cities && !ids_.index();
    parsed.ids = has_ids ? std::move(ids_) : CityIds(parsed.problem.cities);
    return parsed;
}

} // namespace kdtour

// NOLINTEND(misc-no-recursion)
