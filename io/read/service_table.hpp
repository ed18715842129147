#pragma once

#include "io/read/array.hpp"
#include "io/source/json_values.hpp"

#include <exception>

namespace kdtour {

inline constexpr const char* other_json_cause =
    "this JSON is not a list of points, a matrix, a routing service's table, or GeoJSON points";

/// A number of any size, or `forbidden` for null.
[[nodiscard]] double json_number_in(const JsonValue& value);

/// Appends a row, which must be an array as long as the first.
void append_json_row(NumberArray& array, const JsonValue& row,
                     const std::function<double(const JsonValue&)>& number_in = json_number_in);

/// Collects the table of costs in a routing service's reply; docs/formats.md names the services.
class ServiceTable {
public:
    explicit ServiceTable(const ReadOptions& options) : options_(options) {}

    /// For `parse_json`: uses the rows as they arrive, and has no verdict on other elements. A
    /// fault waits for `finish`, since the rows may yet prove to be a foreign member of GeoJSON.
    std::optional<JsonUse> take(std::string_view path, const JsonValue& element);

    /// Nothing if the reply has no table. Throws `InputError` with the service's own message if it
    /// has one in its place.
    [[nodiscard]] std::optional<ParsedProblem> finish(const JsonValue& reply);

private:
    bool wants(std::string_view name);
    void take_row(std::string_view path, const JsonValue& row);

    const ReadOptions& options_;
    std::vector<std::string> names_; ///< of all the kinds of cost that there are
    std::string chosen_;
    NumberArray table_;
    std::exception_ptr fault_;
};

} // namespace kdtour
