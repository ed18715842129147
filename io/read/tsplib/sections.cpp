#include "io/read/tsplib/sections.hpp"

#include "engine/model/instance.hpp"
#include "io/error.hpp"
#include "io/parsed_problem.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <set>

namespace kdtour {

std::int64_t read_id(std::string_view word, const LineReader& lines) {
    const std::optional<std::int64_t> id = parse_id(word);
    if (!id) {
        lines.fail("a city's id must be a whole number of 0 or more, not " + excerpt(word));
    }
    return *id;
}

std::string_view take_datum(std::string_view& line) {
    const std::string_view word = take_word(line);
    return word.starts_with('#') || word.starts_with("//") ? std::string_view() : word;
}

void NodeSection::read(std::string_view line, const LineReader& lines, const TsplibHeader& header) {
    if (line == "-1") {
        return;
    }
    const std::int64_t id = read_id(take_word(line), lines);
    if (ids.size() == header.dimension.value_or(max_cities)) {
        lines.fail(fmt::format("there are more cities than the {} of {}",
                               header.dimension ? "DIMENSION" : "limit", ids.size()));
    }
    std::array<double, 3> values{};
    std::size_t count = 0;
    for (auto word = take_datum(line); !word.empty(); word = take_datum(line)) {
        if (count >= 2 && !is_digit(word[0]) && word[0] != '-' && !parse_real(word)) {
            break; // a name or a remark
        }

        if (count == values.size()) {
            lines.fail(fmt::format("city {} has more than three coordinates", id));
        }
        values[count++] = coordinate_in(word, lines);
    }
    const std::size_t expected =
        points.empty() ? std::max<std::size_t>(count, 2) : (z.empty() ? 2 : 3);
    if (count != expected) {
        lines.fail(fmt::format("expected an id and {} coordinates, but found {} numbers", expected,
                               count + 1));
    }
    lines_.push_back(lines.number());
    ids.push_back(id);
    points.push_back({values[0], values[1]});
    if (count == 3) {
        z.push_back(values[2]);
    }
}

PlainLineParser NodeSection::plain_parser() const {
    return [count = z.empty() ? 2 : 3](std::string_view line, PointRun& run) {
        const std::int64_t id = parse_integer(take_word(line)).value_or(-1);
        std::array<double, 3> values{};
        for (int axis = 0; axis < count; ++axis) {
            const std::optional<double> value = parse_real(take_word(line));
            if (!value || value_fault(value) != nullptr) {
                return false;
            }
            values[axis] = *value;
        }
        if (id < 0 || !trimmed(line).empty()) {
            return false;
        }
        run.ids.push_back(id);
        run.points.push_back({values[0], values[1]});
        if (count == 3) {
            run.z.push_back(values[2]);
        }
        return true;
    };
}

void NodeSection::take_runs(PointRuns& runs, const TsplibHeader& header) {
    while (const PointRun* run =
               runs.take(header.dimension.value_or(max_cities), points, z, lines_)) {
        ids.append(run->ids);
    }
}

void NodeSection::finish(const std::string& file, const TsplibHeader& header) {
    if (const std::int64_t stated = header.dimension.value_or(ids.size()); ids.size() != stated) {
        throw InputError(
            file, last_line(),
            ids.size() < stated
                ? fmt::format("only {} of {} cities were found: the file is cut off, "
                              "or its DIMENSION is wrong",
                              ids.size(), stated)
                : fmt::format("there are more cities than the DIMENSION of {}", stated));
    }
    if (const std::optional<City> repeat = ids.index()) {
        throw InputError(file, lines_[*repeat], fmt::format("the id {} is repeated", ids[*repeat]));
    }
    if (ids.by_id().empty()) {
        return;
    }
    NodeSection sorted;
    for (const City city : ids.by_id()) {
        sorted.ids.push_back(ids[city]);
        sorted.points.push_back(points[city]);
        if (!z.empty()) {
            sorted.z.push_back(z[city]);
        }
    }
    sorted.lines_ = std::move(lines_);
    sorted.file_order = positions_of(ids.by_id());
    *this = std::move(sorted);
}

void FixedEdgeSection::read(std::string_view line, const LineReader& lines) {
    for (auto word = take_datum(line); !word.empty(); word = take_datum(line)) {
        if (word != "-1") {
            ends_.push_back({read_id(word, lines), lines.number()});
        }
    }
    if (std::ssize(ends_) > 2 * max_cities) {
        lines.fail("there are more fixed edges than a tour can have");
    }
}

std::vector<Edge> FixedEdgeSection::finish(const std::string& file, const CityIds& ids,
                                           bool directed) const {
    if (ends_.size() % 2 != 0) {
        throw InputError(file, ends_.back().line, "the last fixed edge has only one end");
    }
    const auto city_of = [&](End end) {
        if (const std::optional<City> city = ids.find(end.id)) {
            return *city;
        }
        throw InputError(file, end.line,
                         fmt::format("a fixed edge names city {}, which does not exist", end.id));
    };
    std::vector<Edge> edges;
    std::vector<std::size_t> sources;
    std::set<Edge> seen;
    for (std::size_t i = 0; i < ends_.size(); i += 2) {
        const Edge edge{city_of(ends_[i]), city_of(ends_[i + 1])};
        if (seen.insert(directed || edge.a < edge.b ? edge : Edge{edge.b, edge.a}).second) {
            edges.push_back(edge);
            sources.push_back(i);
        }
    }
    if (!fixed_edge_fault(ids.size(), edges)) {
        return edges;
    }
    const std::size_t culprit = *std::ranges::partition_point(sources, [&](const std::size_t& at) {
        return !fixed_edge_fault(ids.size(), std::span(edges).first(&at - sources.data() + 1));
    });
    throw InputError(file, ends_[culprit].line,
                     fmt::format("no tour can hold the fixed edge {}-{} and those before it",
                                 ends_[culprit].id, ends_[culprit + 1].id));
}

} // namespace kdtour
