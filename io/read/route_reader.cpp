#include "io/read/route_reader.hpp"

#include "engine/model/route.hpp"
#include "io/parsed_problem.hpp"
#include "io/read/route/visits.hpp"
#include "io/read/tsplib/header.hpp"
#include "io/source/json_values.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace kdtour {
namespace {

bool starts_with_own_row(std::string_view text, const LoadedProblem& input) {
    const TableRows& table = input.table;
    bool found = !table.header.empty() && text.starts_with(table.header);
    for (City city = 0; city < input.cities() && !table.rows.empty() && !found; ++city) {
        found = text.starts_with(table.rows[city]);
    }
    return found;
}

/// Other programs number the cities from 0 whatever the file calls them. Such a list cannot be
/// mistaken for one of ids when those are 1 to n.
bool counts_from_zero(const std::vector<Visit>& visits, const LoadedProblem& input) {
    const auto holds = [&](std::int64_t id) {
        return std::ranges::find(visits, id, &Visit::id) != visits.end();
    };
    return input.ids.by_id().empty() && input.ids[0] == 1 &&
           input.ids[input.cities() - 1] == input.cities() && holds(0) && !holds(input.cities()) &&
           holds(input.cities() - 1);
}

/// A list in brackets is one of ids, and the first row of the input's own table may begin anyhow.
bool is_json_object(LineReader& lines, const LoadedProblem& input) {
    if (!looks_like_json(lines)) {
        return false;
    }
    const std::string_view text = lines.peek_text(1);
    return text.find('{') < text.find('[') &&
           (input.columns.coordinates.empty() ||
            (text.find("\"features\"") != std::string_view::npos &&
             !starts_with_own_row(text, input)));
}

/// The lines for a map that kdtour writes, by the ids in their properties.
void read_geojson_visits(LineReader& lines, const LoadedProblem& input, const VisitSink& sink) {
    std::vector<Visit> visits;
    bool has_found = false;
    bool wants_more = true;
    const auto end_tour = [&](const JsonValue& /*around_it*/) {
        has_found = has_found || !visits.empty();
        wants_more = wants_more && (visits.empty() || sink(std::exchange(visits, {})));
        return wants_more;
    };
    const auto take = [&](std::string_view path, const JsonValue& element) {
        if (!path.ends_with("/ids")) {
            if (element.kind == JsonValue::Kind::object) {
                end_tour(element);
            }
        } else if (wants_more && std::ssize(visits) <= input.cities() + 1) {
            const std::optional<std::int64_t> id = parse_id(element.text);
            if (!id) {
                element.fail(excerpt(element.text) + " is not a city's id");
            }
            visits.push_back({*id, element.line});
        }
        return JsonUse::used;
    };
    parse_json(lines, take, end_tour);
    if (!has_found) {
        throw InputError(lines.file(), 0,
                         "this JSON is not a tour: it has no list of \"ids\", as kdtour writes");
    }
}

/// A table's row may begin like a keyword, but has more than ids after it.
bool has_tour_section(LineReader& lines) {
    return std::ranges::any_of(lines.sample(), [](const std::string& text) {
        const KeywordLine line = split_keyword(trimmed(text));
        return line.key == "TOUR_SECTION" &&
               line.value.find_first_not_of("0123456789 -") == std::string_view::npos;
    });
}

Route verified_route(std::vector<Visit> visits, const std::string& file,
                     const LoadedProblem& input) {
    if (std::ssize(visits) == input.cities() + 1 && visits.front().id == visits.back().id &&
        !input.reduction.ends.open) {
        visits.pop_back();
    }
    const bool from_zero = counts_from_zero(visits, input);
    Route route;
    std::vector<bool> visited(input.cities());
    for (const auto [id, line] : visits) {
        const std::optional<City> city =
            input.ids.find(from_zero && id < input.cities() ? id + 1 : id);
        if (!city || visited[*city]) {
            throw InputError(
                file, line,
                fmt::format("city {} {}", id, city ? "is visited twice" : "does not exist"));
        }
        visited[*city] = true;
        route.push_back(*city);
    }
    if (const std::optional<std::string> fault =
            route_fault(input.reduction, route, input.id_of())) {
        throw InputError(file, 0, *fault);
    }
    return route;
}

std::vector<Route> valid_routes(const std::string& file, const LoadedProblem& input,
                                const Stop& stop, bool wants_all) {
    std::vector<Route> routes;
    for_each_route(file, input, stop, [&](Route route, const InputError* fault) {
        if (fault != nullptr) {
            throw InputError(*fault);
        }
        routes.push_back(std::move(route));
        return wants_all;
    });
    return routes;
}

} // namespace

void for_each_route(const std::string& file, const LoadedProblem& input, const Stop& stop,
                    const RouteSink& sink) {
    const auto verify = [&](std::vector<Visit> visits) {
        Route route;
        try {
            route = verified_route(std::move(visits), file, input);
        } catch (const InputError& fault) {
            return sink({}, &fault);
        }
        return sink(std::move(route), nullptr);
    };
    ByteReader bytes(file, stop);
    LineReader lines(bytes);
    if (is_json_object(lines, input)) {
        read_geojson_visits(lines, input, verify);
    } else if (has_tour_section(lines) || !read_table_visits(lines, input, verify)) {
        read_listed_visits(lines, input, verify);
    }
}

Route read_route(const std::string& file, const LoadedProblem& input, const Stop& stop) {
    return std::move(valid_routes(file, input, stop, false).front());
}

std::vector<Route> read_routes(const std::string& file, const LoadedProblem& input,
                               const Stop& stop) {
    return valid_routes(file, input, stop, true);
}

} // namespace kdtour
