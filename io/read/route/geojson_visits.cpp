#include "io/error.hpp"
#include "io/parsed_problem.hpp"
#include "io/read/route/visits.hpp"
#include "io/source/json_values.hpp"
#include "io/text/text.hpp"

#include <utility>

namespace kdtour {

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

} // namespace kdtour
