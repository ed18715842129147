#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/read/known.hpp"
#include "io/read/read.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace kdtour {
namespace {

/// The city that --start or --end means. Where names and ids could be confused, a name wins.
City find_city(const FileDetails& input, const std::optional<std::string>& wanted,
               const char* setting, City otherwise) {
    if (!wanted) {
        return otherwise;
    }
    const Message what = option(setting) + (" " + excerpt(*wanted));
    City named = no_city;
    for (City city = 0; city < static_cast<City>(input.labels.size()); ++city) {
        if (input.labels[city] == *wanted && std::exchange(named, city) != no_city) {
            throw InputError(input.file, 0, what + " names several cities; give an id");
        }
    }
    const std::optional<std::int64_t> id = parse_id(*wanted);
    const City city = named == no_city && id ? input.ids.find(*id).value_or(no_city) : named;
    if (city == no_city) {
        throw InputError(input.file, 0, what + " is not the id or the name of a city");
    }
    return city;
}

Ends ends_of(const ParsedProblem& parsed, const ReadOptions& options) {
    const Ends ends{options.open,
                    find_city(parsed, options.start, "start", parsed.problem.ends.start),
                    find_city(parsed, options.end, "end", parsed.problem.ends.end)};
    if (ends.open && parsed.problem.cities > 1 && ends.start != no_city && ends.start == ends.end) {
        throw InputError(parsed.file, 0,
                         option("start") + " and " + option("end") +
                             " are the same city; for a round trip leave out " + option("open") +
                             " and " + option("end"));
    }
    return ends;
}

/// Adds its name to each "city 3" of a message, if the file gives names.
std::string with_names(std::string message, const FileDetails& input) {
    constexpr std::string_view word = "city ";
    for (std::size_t at = 0;
         !input.labels.empty() && (at = message.find(word, at)) != std::string::npos;) {
        at += word.size();
        const std::size_t end = std::min(message.find(' ', at), message.size());
        const std::optional<std::int64_t> id = parse_integer(message.substr(at, end - at));
        if (const std::optional<City> city = id ? input.ids.find(*id) : std::nullopt) {
            const std::string name = " (" + excerpt(input.labels[*city]) + ")";
            message.insert(end, name);
            at = end + name.size();
        }
    }
    return message;
}

std::string distance_text(const Space& space) {
    switch (space.metric) {
    case Metric::euc_2d:
    case Metric::ceil_2d:
        return "plane distance";
    case Metric::euc_3d:
        return "distance in space";
    case Metric::att:
        return "pseudo-Euclidean distance";
    case Metric::man_2d:
    case Metric::man_3d:
        return "Manhattan distance";
    case Metric::max_2d:
    case Metric::max_3d:
        return "maximum distance";
    default:
        return "great-circle distance";
    }
}

/// How the file was understood, for `LoadedProblem::read_as`.
std::string describe_reading(const ParsedProblem& parsed, const Reduction& reduction) {
    const Space& space = reduction.instance.space;
    std::string text = counted(reduction.cities, "city", "cities") + ", ";
    text += parsed.origin.empty() ? "" : parsed.origin + ", ";
    text += space.has_points()     ? distance_text(space)
            : reduction.asymmetric ? "asymmetric matrix"
                                   : "symmetric matrix";
    const std::string unit = space.metric == Metric::geo ? "kilometres"
                             : space.is_spherical()      ? "metres"
                                                         : parsed.unit;
    text += unit.empty() ? "" : " in " + unit;
    if (space.has_points() && !reduction.real_valued) {
        text += space.metric == Metric::ceil_2d ? ", rounded up" : ", rounded";
    }
    if (!reduction.fixed_edges.empty()) {
        text += ", " + counted(std::ssize(reduction.fixed_edges), "fixed edge", "fixed edges");
    }
    if (reduction.forbidden_connections > 0) {
        text += ", " + counted(reduction.forbidden_connections, "forbidden connection",
                               "forbidden connections");
    }
    return text;
}

std::uint64_t fingerprint_of(const ParsedProblem& parsed, std::uint64_t hash) {
    for (City city = 0; city < parsed.problem.cities; ++city) {
        hash = hashed(hash, parsed.ids[city]);
    }
    const Ends& ends = parsed.problem.ends;
    return hashed(hashed(hashed(hash, ends.open ? 1 : 0), ends.start), ends.end);
}

/// Past this size an angle has no fraction left, and TSPLIB's formulas lose track of its place.
void check_angles(const ParsedProblem& parsed) {
    const Problem& problem = parsed.problem;
    const auto is_huge = [](Point at) { return std::max(std::abs(at.x), std::abs(at.y)) > 1e15; };
    if (!problem.distance && (problem.metric == Metric::geo || problem.metric == Metric::geom) &&
        std::ranges::any_of(problem.points, is_huge)) {
        throw InputError(parsed.file, 0, "an angle is beyond the limit of 1e15");
    }
}

} // namespace

LoadedProblem load(ParsedProblem parsed, const ReadOptions& options) {
    Problem& problem = parsed.problem;
    if (options.metric && problem.metric == Metric::matrix) {
        throw InputError(parsed.file, 0,
                         "holds costs and not points, so " + option("metric") + " does not apply");
    }
    problem.distance = options.metric ? options.metric : problem.distance;
    if (parsed.name.empty()) {
        parsed.name = name_from_file(parsed.file);
    }
    check_angles(parsed);
    problem.ends = ends_of(parsed, options);

    LoadedProblem loaded;
    const bool needs_key = options.fingerprint || may_be_known(problem);
    const std::uint64_t key = needs_key ? content_key(problem) : 0;
    loaded.fingerprint = options.fingerprint ? fingerprint_of(parsed, key) : 0;
    try {
        loaded.reduction = reduce(std::move(problem), parsed.id_of());
    } catch (const std::invalid_argument& error) {
        throw InputError(parsed.file, 0, message_of(error));
    } catch (const NoRouteFound& error) {
        throw InputError(parsed.file, 0, with_names(error.what(), parsed));
    }
    if (options.fingerprint &&
        loaded.reduction.rescaled) { // Version 0.1.0 searched on coarser costs.
        loaded.fingerprint = hashed(loaded.fingerprint, 1);
    }
    for (const Message& warning : loaded.reduction.warnings) {
        parsed.warnings.push_back(located(parsed.file, 0, warning));
    }
    const Route& given = parsed.given_route;
    if (!options.open && given.empty()) {
        loaded.best_known = known_length(key);
    } else if (!options.open && !forbidden_leg(loaded.reduction, given)) {
        loaded.best_known = route_length(loaded.reduction, given);
    }
    loaded.read_as = describe_reading(parsed, loaded.reduction);
    static_cast<FileDetails&>(loaded) = std::move(parsed);
    return loaded;
}

} // namespace kdtour
