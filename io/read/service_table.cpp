#include "io/read/service_table.hpp"

#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace kdtour {
namespace {

constexpr const char* not_square_cause =
    "the JSON table is not square; ask for the same sources and destinations";

void refuse_with_message(const JsonValue& reply) {
    constexpr std::size_t longest = 500;
    for (const JsonValue* words :
         {&reply["message"], &reply["error_message"], &reply["error"]["message"], &reply["error"],
          &reply["status"], &reply["code"]}) {
        if (words->kind == JsonValue::Kind::string && lower_case(words->text) != "ok") {
            words->fail("the service sent no table, but says: " +
                        printable(words->text.substr(0, longest)));
        }
    }
}

/// A cell without its `cost` must say why, as Google's "ZERO_RESULTS" does.
double cost_of_cell(const JsonValue& cell, const JsonValue& cost, std::string_view name) {
    if (cost.kind == JsonValue::Kind::absent &&
        (!cell["status"].exists() || cell["status"].text == "OK")) {
        cell.fail(fmt::format("this cell of the JSON table has no \"{}\"", name));
    }
    return json_number_in(cost);
}

std::string unit_of(const JsonValue& reply, std::string_view name) {
    const bool is_valhalla = reply["sources_to_targets"].exists();
    if (!is_valhalla && !reply["rows"].exists() && reply["code"].text != "Ok") {
        return "";
    }
    if (!name.starts_with("distance")) {
        return name == "weights" ? "" : "seconds";
    }
    return !is_valhalla ? "metres" : reply["units"].text.starts_with("mi") ? "miles" : "kilometres";
}

bool has_even_diagonal(const NumberArray& table) {
    bool is_even = true;
    for (std::size_t i = 0; i < table.values.size(); i += table.columns + 1) {
        const double cost = table.values.view()[i];
        is_even = is_even && (cost == 0 || cost == forbidden || cost == table.at(0, 0));
    }
    return is_even;
}

} // namespace

double json_number_in(const JsonValue& value) {
    const std::optional<double> number = value.exists() ? parse_real(value.text) : forbidden;
    if (!number || value.kind == JsonValue::Kind::string) {
        const char* fault = number ? " is text, not a number" : " is not a number";
        value.fail(value.text.empty() ? other_json_cause
                                      : "the JSON value " + excerpt(value.text) + fault);
    }
    return *number;
}

void append_json_row(NumberArray& array, const JsonValue& row,
                     const std::function<double(const JsonValue&)>& number_in) {
    if (row.kind != JsonValue::Kind::array) {
        row.fail(other_json_cause);
    }
    if (array.values.size() == 0 && (row.size == 0 || row.size > max_matrix_cities)) {
        row.fail(fmt::format("a row of this JSON must have 1 to {} numbers", max_matrix_cities));
    }
    array.columns = array.values.size() == 0 ? row.size : array.columns;
    if (row.size != array.columns) {
        row.fail(fmt::format("this row of the JSON has {} numbers than the {} of the first",
                             row.size < array.columns ? "fewer" : "more", array.columns));
    }
    std::vector<double> numbers;
    std::ranges::transform(row.items(), std::back_inserter(numbers), number_in);
    array.values.append(numbers);
}

/// Also notes that the reply has this kind of cost. "duration" also picks "durations".
bool ServiceTable::wants(std::string_view name) {
    if (std::ranges::count(names_, name) == 0) {
        names_.emplace_back(name);
    }
    if (chosen_.empty() && lower_case(name).starts_with(lower_case(options_.cost.value_or("")))) {
        chosen_ = name;
    }
    return name == chosen_;
}

void ServiceTable::take_row(std::string_view path, const JsonValue& row) {
    if (path == "/sources_to_targets") { // Valhalla
        for (const std::string_view name : {"time", "distance"}) {
            if (wants(name)) {
                append_json_row(table_, row, [&](const JsonValue& cell) {
                    return cost_of_cell(cell, cell[name], name);
                });
            }
        }
    } else if (path == "/rows") { // Google's Distance Matrix API
        const std::span<const JsonValue> cells = row["elements"].items();
        for (const std::string_view name : {"duration", "distance", "duration_in_traffic"}) {
            const auto has_it = [&](const JsonValue& cell) { return cell[name].exists(); };
            if (name == chosen_ || (std::ranges::any_of(cells, has_it) && wants(name))) {
                append_json_row(table_, row["elements"], [&](const JsonValue& cell) {
                    return cost_of_cell(cell, cell[name]["value"], name);
                });
            }
        }
    } else if (wants(path.substr(path.rfind('/') + 1))) {
        append_json_row(table_, row);
    }
    if (table_.values.size() > table_.columns * table_.columns) {
        row.fail(not_square_cause);
    }
}

std::optional<JsonUse> ServiceTable::take(std::string_view path, const JsonValue& element) {
    if (path == "/rows/*/elements") {
        return JsonUse::held;
    }
    if (path == "/rows"
            ? !element["elements"].exists()
            : !is_among(path, "/durations /distances /times /weights /sources_to_targets "
                              "/sources_to_targets/durations /sources_to_targets/distances")) {
        return std::nullopt;
    }
    try {
        if (!fault_) {
            take_row(path, element);
        }
    } catch (const InputError&) {
        fault_ = std::current_exception();
    }
    return fault_ ? JsonUse::useless : JsonUse::used;
}

std::optional<ParsedProblem> ServiceTable::finish(const JsonValue& reply) {

    if (names_.empty()) {
        refuse_with_message(reply);
        return std::nullopt;
    }
    const std::string names = fmt::format("\"{}\"", fmt::join(names_, "\" and \""));
    if (chosen_.empty() || (!options_.cost && names_.size() > 1)) {
        throw InputError(*reply.file, 0,
                         options_.cost
                             ? option("cost") + " names " + excerpt(*options_.cost) +
                                   ", but the JSON has " + names
                             : "the JSON has " + names + "; choose one with " + option("cost"));
    }
    static_cast<void>(reply[chosen_]); // It must not be there twice.
    if (fault_) {
        std::rethrow_exception(fault_);
    }
    if (table_.rows() != table_.columns) {
        reply.fail(not_square_cause);
    }
    const bool is_even = has_even_diagonal(table_);
    ReadOptions options = options_;
    options.matrix = true;
    ParsedProblem parsed = read_array(table_, *reply.file, options);
    if (!is_even) {
        parsed.warn(0,
                    "the diagonal is not zero, so the table's sources may not be its destinations");
    }
    parsed.origin = "table of " + chosen_;
    parsed.unit = unit_of(reply, chosen_);
    return parsed;
}

} // namespace kdtour
