#include "io/error.hpp"
#include "io/read/format.hpp"
#include "io/read/geojson.hpp"
#include "io/read/service_table.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace kdtour {
namespace {

/// Only the whole of a JSON value tells what it is, since members come in any order. So each kind
/// collects what may be its own.
class JsonReader {
public:
    JsonReader(const std::string& file, const ReadOptions& options)
        : file_(file), options_(options), service_(options) {}

    JsonUse take(std::string_view path, const JsonValue& element) {
        if (!path.empty()) {
            const bool is_geographic =
                path.starts_with("/features") || path.ends_with("/coordinates");
            const auto use = is_geographic ? std::nullopt : service_.take(path, element);
            return use ? *use : geojson_.take(path, element);
        }
        holds_geojson_ = holds_geojson_ || (list_.values.size() == 0 && is_geojson(element));
        holds_geojson_ ? geojson_.read(element) : take_row(element);
        return JsonUse::used;
    }

    bool read(const JsonValue& value) {
        if (parsed_) {
            value.fail("more JSON follows; save one instance in each file");
        }
        if (is_geojson(value) || (holds_geojson_ && value.dropped == 0)) {
            geojson_.read(value);
            holds_geojson_ = true;
        } else if (!holds_geojson_) {
            parsed_ =
                value.kind == JsonValue::Kind::array ? finish_list(value) : service_.finish(value);
            if (!parsed_) {
                value.fail(other_json_cause);
            }
        }
        return true;
    }

    ParsedProblem finish() && {
        return parsed_ ? std::move(*parsed_) : std::move(geojson_).finish(file_, options_);
    }

private:
    void take_row(const JsonValue& row) {
        append_json_row(list_, row);
        if (null_line_ == 0 && !std::ranges::all_of(row.items(), &JsonValue::exists)) {
            null_line_ = row.line;
        }
        if (list_.values.size() > list_.columns * max_cities) {
            row.fail(fmt::format("there are more cities than the limit of {}", max_cities));
        }
        if (list_.values.size() == list_.columns * (list_.columns + 1)) {
            content_of_list(row);
        }
    }

    /// Refuses a list that is neither points nor costs, at this place.
    ArrayContent content_of_list(const JsonValue& place) {
        const ArrayContent content = array_content(list_.rows(), list_.columns, options_);
        if (content == ArrayContent::neither) {
            place.fail(fmt::format(
                "the JSON has rows of {}, and is neither points of two or three coordinates nor a "
                "square of costs",
                counted(static_cast<std::int64_t>(list_.columns), "number", "numbers")));
        }
        return content;
    }

    ParsedProblem finish_list(const JsonValue& list) {
        if (list_.values.size() == 0) {
            list.fail("the JSON list is empty");
        }
        if (content_of_list(list) == ArrayContent::points && null_line_ != 0 &&
            options_.columns.empty()) {
            throw InputError(file_, null_line_,
                             "a coordinate is null; if these are costs, give " + option("matrix"));
        }
        return read_array(std::exchange(list_, {}), file_, options_);
    }

    const std::string& file_;
    const ReadOptions& options_;
    NumberArray list_;
    std::int64_t null_line_ = 0;
    ServiceTable service_;
    GeoJsonReader geojson_;
    bool holds_geojson_ = false;
    std::optional<ParsedProblem> parsed_; ///< of a list or a service's table
};

} // namespace

ParsedProblem read_json(LineReader& lines, const ReadOptions& options) {
    JsonReader reader(lines.file(), options);
    parse_json(lines, std::bind_front(&JsonReader::take, &reader),
               std::bind_front(&JsonReader::read, &reader));
    return std::move(reader).finish();
}

} // namespace kdtour
