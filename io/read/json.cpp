#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/array.hpp"
#include "io/read/format.hpp"
#include "io/read/geojson.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace kdtour {
namespace {

/// The members in which routing services give their tables.
constexpr auto table_names =
    std::to_array<std::string_view>({"durations", "distances", "times", "weights"});

class JsonReader {
public:
    JsonReader(LineReader& lines, const ReadOptions& options)
        : json_(lines), options_(options), geojson_(json_, options) {}

    ParsedProblem read() && {
        return json_.peek() == JsonScanner::Kind::object ? read_object() : read_list();
    }

private:
    using Kind = JsonScanner::Kind;

    void expect(Kind kind) {
        if (json_.peek() != kind) {
            json_.fail(kind == Kind::end ? "more JSON follows; save one instance in each file"
                                         : other_json_cause);
        }
    }

    double read_number() {
        expect(Kind::word);
        const std::string_view word = json_.text();
        if (word == "null") {
            null_line_ = null_line_ == 0 ? json_.line() : null_line_;
            return forbidden;
        }
        const std::optional<double> value = parse_real(word);
        if (!value) {
            json_.fail(fmt::format("the JSON value {} is not a number", excerpt(word)));
        }
        return *value;
    }

    /// `is_table` says that the rows can only be costs.
    void read_row(NumberArray& array, bool is_table) {
        expect(Kind::array);
        const std::size_t before = array.values.size();
        const std::size_t most = before == 0 ? max_matrix_cities : array.columns;
        for (json_.open(); json_.next_element();) {
            array.values.push_back(read_number());
            if (array.values.size() - before > most) {
                break;
            }
        }
        const std::size_t count = array.values.size() - before;
        if (before == 0 && (count == 0 || count > most)) {
            json_.fail(fmt::format("a row of this JSON must have 1 to {} numbers", most));
        }
        array.columns = before == 0 ? count : array.columns;
        if (count != array.columns) {
            json_.fail(fmt::format("this row of the JSON has {} numbers than the {} of the first",
                                   count < array.columns ? "fewer" : "more", array.columns));
        }
        check_rows(array, is_table);
        json_.note_data();
    }

    void check_rows(const NumberArray& array, bool is_table) const {
        if (array.values.size() > array.columns * max_cities) {
            json_.fail(fmt::format("there are more cities than the limit of {}", max_cities));
        }
        if (array.values.size() == array.columns * (array.columns + 1)) {
            check_shape(array, is_table);
        }
        if (shows_oversized_asymmetry(array.values, array.columns, options_)) {
            json_.fail(oversized_asymmetric_cause(static_cast<std::int64_t>(array.columns)));
        }
    }

    void check_shape(const NumberArray& array, bool is_table) const {
        if (array.values.empty()) {
            json_.fail("the JSON list is empty");
        }
        if (is_table && array.rows() != array.columns) {
            json_.fail("the JSON table is not square; ask for the same sources and destinations");
        }
        if (!is_table &&
            array_content(array.rows(), array.columns, options_) == ArrayContent::neither) {
            json_.fail(fmt::format(
                "the JSON has rows of {}, and is neither points of two or three "
                "coordinates nor a square of costs",
                counted(static_cast<std::int64_t>(array.columns), "number", "numbers")));
        }
    }

    ParsedProblem read_list() {
        json_.open();
        NumberArray array;
        bool has_more = json_.next_element();
        if (has_more && json_.peek() == Kind::object) {
            for (; has_more; has_more = json_.next_element()) {
                geojson_.read_object();
            }
            expect(Kind::end);
            return std::move(geojson_).finish();
        }
        for (; has_more; has_more = json_.next_element()) {
            read_row(array, false);
        }
        check_shape(array, false);
        expect(Kind::end);
        if (null_line_ != 0 && options_.columns.empty() &&
            array_content(array.rows(), array.columns, options_) == ArrayContent::points) {
            throw InputError(json_.file(), null_line_,
                             "a coordinate is null; if these are costs, give " + option("matrix"));
        }
        return read_array(std::move(array), json_.file(), options_);
    }

    void read_table(const std::string& name) {
        if (std::ranges::count(tables_, name) > 0) {
            json_.fail("the JSON has \"" + name + "\" twice");
        }
        tables_.push_back(name);
        const bool is_wanted =
            options_.cost ? lower_case(*options_.cost) == name : tables_.size() == 1;
        for (json_.open(); json_.next_element(); json_.note_data()) {
            if (is_wanted) {
                read_row(table_, true);
            } else {
                json_.skip();
            }
        }
        if (is_wanted) {
            check_shape(table_, true);
            table_name_ = name;
        }
    }

    ParsedProblem finish_table(bool is_osrm) {
        const std::string names = fmt::format("\"{}\"", fmt::join(tables_, "\" and \""));
        if (table_name_.empty() || (!options_.cost && tables_.size() > 1)) {
            throw InputError(json_.file(), 0,
                             options_.cost
                                 ? option("cost") + " names " + excerpt(*options_.cost) +
                                       ", but the JSON has " + names
                                 : "the JSON has " + names + "; choose one with " + option("cost"));
        }
        bool has_diagonal = true;
        for (std::size_t i = 0; i < table_.values.size(); i += table_.columns + 1) {
            has_diagonal =
                has_diagonal && (table_.values[i] == 0 || table_.values[i] == forbidden ||
                                 table_.values[i] == table_.values[0]);
        }
        ReadOptions options = options_;
        options.matrix = true;
        ParsedProblem parsed = read_array(std::move(table_), json_.file(), options);
        if (!has_diagonal) {
            parsed.warn(0, "the diagonal is not zero, so the table's sources may not be its "
                           "destinations");
        }
        parsed.origin = "table of " + table_name_;
        if (is_osrm) {
            parsed.unit = table_name_ == "durations"   ? "seconds"
                          : table_name_ == "distances" ? "metres"
                                                       : "";
        }
        return parsed;
    }

    ParsedProblem read_object() {
        GeoJsonReader::Object object = geojson_.begin_object();
        bool is_osrm = false;
        json_.open();
        while (const std::optional<std::string_view> key = json_.next_key()) {
            if (std::ranges::count(table_names, *key) > 0 && json_.peek() == Kind::array) {
                read_table(std::string(*key));
            } else if (key == "code" && json_.peek() == Kind::string) {
                is_osrm = json_.text() == "Ok";
            } else {
                geojson_.read_member(*key, object);
            }
        }
        if (!tables_.empty()) {
            expect(Kind::end);
            return finish_table(is_osrm);
        }
        if (!geojson_.end_object(object)) {
            json_.fail(other_json_cause);
        }
        while (json_.peek() != Kind::end) {
            geojson_.read_object();
        }
        return std::move(geojson_).finish();
    }

    JsonScanner json_;
    const ReadOptions& options_;
    GeoJsonReader geojson_;
    std::vector<std::string> tables_; ///< the names of all that there are
    std::string table_name_;
    NumberArray table_;
    std::int64_t null_line_ = 0;
};

} // namespace

ParsedProblem read_json(LineReader& lines, const ReadOptions& options) {
    return JsonReader(lines, options).read();
}

} // namespace kdtour
