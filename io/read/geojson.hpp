#pragma once

#include "io/parsed_problem.hpp"
#include "io/source/json_values.hpp"

namespace kdtour {

/// Whether the value is an object of one of GeoJSON's types.
[[nodiscard]] bool is_geojson(const JsonValue& value);

/// Collects the points of GeoJSON objects (RFC 7946). It looks only at the members that an object's
/// type defines, and at the `crs` of older files.
class GeoJsonReader {
public:
    /// For `parse_json`: uses the features and positions of long lists as they arrive.
    JsonUse take(std::string_view path, const JsonValue& element);

    /// Adds the points of an object. Refuses other geometry.
    void read(const JsonValue& object);

    [[nodiscard]] ParsedProblem finish(const std::string& file, const ReadOptions& options) &&;

private:
    void read_coordinates(const JsonValue& object, bool is_list);
    void read_feature(const JsonValue& feature);

    ParsedProblem parsed_; ///< longitude first, and with fewer ids than points unless each has one
    std::vector<Point> taken_; ///< from coordinates whose type is not yet known
    std::int64_t off_globe_line_ = 0;
    std::int64_t empty_features_ = 0;
    std::int64_t first_empty_line_ = 0;
};

} // namespace kdtour
