#include "io/read/tsplib/edge_section.hpp"

#include "engine/model/route.hpp"
#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/tsplib/sections.hpp"
#include "io/text/text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace kdtour {
namespace {

/// The costs that the file's coordinates or matrix give, or 1 for each edge if it has neither.
std::function<double(City, City)> costs_in(const ParsedProblem& parsed) {
    Problem problem = parsed.problem;
    if (problem.points.empty()) {
        return
            [costs = problem.costs](City a, City b) { return costs.size() > 0 ? costs(a, b) : 1; };
    }
    try {
        return [points = reduce(std::move(problem), parsed.id_of())](City a, City b) {
            return static_cast<double>(unrounded_length(points, std::array{a, b}) / 2);
        };
    } catch (const std::invalid_argument& error) {
        throw InputError(parsed.file, 0, message_of(error));
    }
}

} // namespace

void EdgeSection::read(std::string_view line, LineReader& lines, const TsplibHeader& header) {
    // Without the keyword, a list of neighbours shows by its closing -1.
    format_ = format_.value_or(header.edge_format.value_or(
        line.ends_with("-1") && line != "-1" ? EdgeFormat::adjacency : EdgeFormat::edges));
    if (format_ == EdgeFormat::adjacency) {
        read_adjacency(line, lines);
    } else {
        read_edges(line, lines);
    }
}

void EdgeSection::read_edges(std::string_view line, LineReader& lines) {
    const std::string_view first = take_datum(line);
    if (first == "-1" || first.empty()) {
        lines.count_idle_line();
        return;
    }
    const std::string_view second = take_datum(line);
    const std::string_view third = take_datum(line);
    if (second.empty() || !take_datum(line).empty()) {
        lines.fail("a line of an EDGE_LIST must hold two cities, and may hold their cost");
    }
    if (std::exchange(has_costs_, !third.empty()) == third.empty()) {
        lines.fail("some edges have a cost and some have none");
    }
    const std::optional<double> cost = third.empty() ? NAN : parse_cost(third);
    if (const char* fault = third.empty() ? nullptr : cost_fault(cost)) {
        lines.fail(fmt::format("the cost {} {}", excerpt(third), fault));
    }
    add(read_id(first, lines), read_id(second, lines), cost.value_or(NAN), lines);
}

void EdgeSection::read_adjacency(std::string_view line, LineReader& lines) {
    for (auto word = take_datum(line); !word.empty(); word = take_datum(line)) {
        if (word == "-1") {
            from_.reset();
            lines.count_idle_line();
        } else if (from_) {
            add(*from_, read_id(word, lines), NAN, lines);
        } else {
            from_ = read_id(word, lines);
        }
    }
}

void EdgeSection::add(std::int64_t from, std::int64_t to, double cost, const LineReader& lines) {
    const auto place_of = [&](std::int64_t id) {
        const auto [entry, is_new] = places_.try_emplace(id, static_cast<City>(ids_.size()));
        ids_.insert(ids_.end(), is_new ? 1 : 0, id);
        return entry->second;
    };
    const Arc arc{place_of(from), place_of(to), cost};
    arcs_.add(arc, ids_.size(), lines.file(), lines.number());
}

void EdgeSection::finish(ParsedProblem& parsed, const TsplibHeader& header,
                         const ReadOptions& options) {
    Problem& problem = parsed.problem;
    if (header.edge_format && format_ && header.edge_format != format_) {
        throw InputError(parsed.file, 0, "EDGE_DATA_FORMAT must come before EDGE_DATA_SECTION");
    }
    if (places_.contains(0) && !places_.contains(problem.cities) && problem.points.empty() &&
        parsed.display.empty()) { // The file counts from 0.
        parsed.ids = CityIds(problem.cities, 0);
    }
    const auto cost_of = costs_in(parsed);
    std::vector<City> number(ids_.size());
    for (std::size_t i = 0; Arc & arc : arcs_.arcs()) {
        for (const City place : {arc.from, arc.to}) {
            number[place] = parsed.ids.find(ids_[place]).value_or(no_city);
            if (number[place] == no_city) {
                throw InputError(
                    parsed.file, arcs_.line_of(i),
                    fmt::format("an edge names city {}, which does not exist", ids_[place]));
            }
        }
        arc.cost = std::isnan(arc.cost) ? cost_of(number[arc.from], number[arc.to]) : arc.cost;
        ++i;
    }
    if (std::ssize(number) < problem.cities && problem.cities > 1) {
        City lone = 0;
        while (places_.contains(parsed.ids[lone])) {
            ++lone;
        }
        throw InputError(parsed.file, 0,
                         fmt::format("city {} has no edge: there is no tour, or the file is cut "
                                     "off, or its DIMENSION is wrong",
                                     parsed.ids[lone]));
    }
    number.resize(problem.cities);
    const bool mirrors = !problem.directed || options.mirror;
    problem.costs =
        std::move(arcs_).finish(number, mirrors ? Mirroring::always : Mirroring::never, parsed.file,
                                [&](City place) { return std::to_string(ids_[place]); });
    if (!problem.points.empty()) {
        parsed.display = std::exchange(problem.points, {});
    }
    problem.z.clear();
    problem.distance.reset();
    problem.metric = Metric::matrix;
    parsed.origin = "list of edges";
}

} // namespace kdtour
