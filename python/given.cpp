#include "python/given.hpp"

#include "api/checks.hpp"
#include "io/error.hpp"
#include "io/read/known.hpp"
#include "io/read/tsplib/header.hpp"
#include "python/arrays.hpp"

#include <pybind11/stl.h>

#include <algorithm>

namespace kdtour::python {
namespace {

Problem problem_of(const py::array& numbers, bool is_matrix) {
    Problem problem;
    if (is_matrix) {
        problem.metric = Metric::matrix;
        problem.costs = costs_of_square(numbers);
    } else {
        problem.distance = Distance::euclidean;
        copy_points(numbers, problem.points, problem.z);
    }
    problem.cities = static_cast<City>(numbers.shape(0));
    return problem;
}

void set_metric(Problem& problem, const std::string& name) {
    problem.distance = value_of(distance_names, name);
    if (problem.distance) {
        return;
    }
    Space rounded;
    rounded.metric = value_of(tsplib_metric_names, name).value_or(Metric::matrix);
    if (!rounded.has_points() || rounded.is_3d() == problem.z.empty()) {
        throw py::value_error("the metric '" + name + "' does not measure these points");
    }
    problem.metric = rounded.metric;
}

void set_cities(ParsedProblem& parsed, const py::dict& fields) {
    for (const auto id : fields["ids"].cast<std::vector<std::int64_t>>()) {
        parsed.ids.push_back(id);
    }
    if (!fields["names"].is_none()) {
        for (const std::string& name : fields["names"].cast<std::vector<std::string>>()) {
            parsed.labels.push_back(name);
        }
    }
    const City cities = parsed.problem.cities;
    if (parsed.ids.size() != cities || parsed.ids.index() ||
        (!parsed.labels.empty() && std::ssize(parsed.labels) != cities) ||
        (!parsed.display.empty() && std::ssize(parsed.display) != cities)) {
        throw py::value_error("an instance needs an id of its own for each city, and a name and a "
                              "point for each or for none");
    }
}

/// What else a file has said, which an instance carries along unseen.
auto details_in(ParsedProblem& parsed) {
    PointColumns& columns = parsed.columns;
    return std::tie(parsed.index, parsed.origin, parsed.unit, parsed.file_order, parsed.given_route,
                    parsed.problem.directed, columns.coordinates, columns.on_globe, columns.id,
                    columns.label, parsed.crs);
}

template <class... Values>
void copy_details(const py::object& from, std::tuple<Values&...> to) {
    to = from.cast<std::tuple<Values...>>();
}

void set_details(ParsedProblem& parsed, const py::object& details) {
    // An instance that version 0.2.0 pickled has no `crs`.
    const bool is_older = py::len(details) < std::tuple_size_v<decltype(details_in(parsed))>;
    copy_details(is_older ? py::object(details + py::make_tuple("")) : details, details_in(parsed));
    const City cities = parsed.problem.cities;
    const auto exists = [&](City city) { return city >= 0 && city < cities; };
    for (Route* order : {&parsed.file_order, &parsed.given_route}) {
        if (std::ssize(*order) != cities || !std::ranges::all_of(*order, exists)) {
            order->clear(); // The caller has replaced the cities.
        }
    }
}

py::object points_array(std::vector<Point> points, const std::vector<double>& z) {
    if (z.empty()) {
        return array_of<double>(std::move(points), 2);
    }
    std::vector<std::array<double, 3>> places(points.size());
    for (std::size_t city = 0; city < points.size(); ++city) {
        places[city] = {points[city].x, points[city].y, z[city]};
    }
    return array_of<double>(std::move(places), 3);
}

std::optional<Length> best_known_of(const ParsedProblem& parsed) {
    return parsed.given_route.empty() ? known_length(content_key(parsed.problem))
                                      : load(parsed, {}).best_known;
}

void add_cities(py::dict& fields, const ParsedProblem& parsed) {
    const City cities = parsed.problem.cities;
    std::vector<std::int64_t> ids(cities);
    for (City city = 0; city < cities; ++city) {
        ids[city] = parsed.ids[city];
    }
    fields["ids"] = array_of<std::int64_t>(std::move(ids));
    fields["names"] = names_of(parsed.labels);
    py::list edges;
    for (const Edge edge : parsed.problem.fixed_edges) {
        edges.append(py::make_tuple(edge.a, edge.b));
    }
    fields["fixed_edges"] = edges;
}

/// The costs as `Instance.matrix` or, if that would be far too large, as `Instance.edges`.
void add_costs(py::dict& fields, const Costs& costs) {
    std::vector<double> matrix;
    std::vector<std::array<double, 3>> edges;
    const bool is_table = counts_as_table(costs);
    matrix.reserve(is_table ? std::size_t{1} * costs.size() * costs.size() : 0);
    for (City from = 0; from < costs.size(); ++from) {
        for (City to = 0; is_table && to < costs.size(); ++to) {
            matrix.push_back(costs(from, to));
        }
        for (const City to : is_table ? std::span<const City>() : costs.neighbours(from)) {
            if (to != from && costs(from, to) != forbidden) {
                edges.push_back({1.0 * from, 1.0 * to, costs(from, to)});
            }
        }
    }
    fields["matrix"] = array_of<double>(std::move(matrix), costs.size());
    fields["edges"] = array_of<double>(std::move(edges), 3);
}

Given given_by_index(Problem problem, const char* kind, const std::vector<std::string>& names) {
    Given given{{}, Source::array};
    ParsedProblem& parsed = given.parsed;
    parsed.file = parsed.name = kind;
    parsed.problem = std::move(problem);
    parsed.ids = CityIds(parsed.problem.cities, 0);
    for (const std::string& name : names) {
        parsed.labels.push_back(name);
    }
    return given;
}

} // namespace

Given given_array(const py::array& numbers, bool is_matrix, const std::vector<std::string>& names) {
    return given_by_index(problem_of(numbers, is_matrix), is_matrix ? "matrix" : "points", names);
}

Given given_condensed(const py::array& numbers, City cities) {
    Problem problem;
    problem.cities = cities;
    problem.metric = Metric::matrix;
    problem.costs = costs_of_condensed(numbers, cities);
    return given_by_index(std::move(problem), "matrix", {});
}

Given given_graph(City cities, const py::array& edges, std::optional<bool> directed,
                  const std::vector<std::string>& names) {
    Problem problem = graph_problem(cities, copy_arcs(edges), directed.value_or(true));
    problem.directed = directed.value_or(false);
    return given_by_index(std::move(problem), "graph", names);
}

Given given_instance(const py::dict& fields) {
    Given given;
    ParsedProblem& parsed = given.parsed;
    const bool is_graph = fields["matrix"].is_none() && !fields["edges"].is_none();
    const bool is_matrix = is_graph || !fields["matrix"].is_none();
    parsed.file = fields["file"].cast<std::string>();
    parsed.name = fields["name"].cast<std::string>();
    parsed.problem = is_graph ? graph_problem(static_cast<City>(py::len(fields["ids"])),
                                              copy_arcs(fields["edges"]), true)
                              : problem_of(fields[is_matrix ? "matrix" : "points"], is_matrix);
    if (!is_matrix) {
        set_metric(parsed.problem, fields["metric"].cast<std::string>());
    } else if (std::vector<double> heights; !fields["points"].is_none()) {
        copy_points(fields["points"], parsed.display, heights);
    }
    set_details(parsed, fields["_details"]);
    for (const auto& [from, to] :
         fields["fixed_edges"].cast<std::vector<std::pair<City, City>>>()) {
        parsed.problem.fixed_edges.push_back({from, to});
    }
    set_cities(parsed, fields);
    return given;
}

py::dict instance_fields(Given given, const ReadOptions& options) {
    ParsedProblem& parsed = given.parsed;
    Problem& problem = parsed.problem;
    const bool is_matrix = problem.metric == Metric::matrix;
    if (options.metric && is_matrix) {
        throw InputError(parsed.file, 0,
                         "holds costs and not points, so " + option("metric") + " does not apply");
    }
    problem.distance = options.metric ? options.metric : problem.distance;
    py::dict fields;
    fields["file"] = py::bytes(parsed.file);
    fields["name"] = text_of(parsed.name.empty() ? name_from_file(parsed.file) : parsed.name);
    py::list warnings;
    for (const Message& warning : parsed.warnings) {
        warnings.append(in_python_terms(warning));
    }
    fields["warnings"] = warnings;
    fields["best_known"] = number_of(best_known_of(parsed), problem.distance.has_value());
    fields["metric"] = problem.distance ? name_of(distance_names, *problem.distance)
                                        : name_of(tsplib_metric_names, problem.metric);
    fields["_details"] = details_in(parsed);
    add_cities(fields, parsed);
    fields["points"] =
        points_array(std::move(is_matrix ? parsed.display : problem.points), problem.z);
    add_costs(fields, problem.costs);
    return fields;
}

} // namespace kdtour::python
