#include "engine/model/route.hpp"
#include "io/read/route/visits.hpp"
#include "io/read/table/column_names.hpp"
#include "io/read/table/numbers.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace kdtour {
namespace {

using Cells = std::span<const std::string_view>;

/// A cell that a spreadsheet would run is written with an apostrophe in front.
bool spells(std::string_view cell, std::string_view label) {
    return cell == label || (cell.starts_with('\'') && cell.substr(1) == label);
}

/// Knows the rows of the input's own table again, by their coordinates.
class RowMatcher {
public:
    explicit RowMatcher(const LoadedProblem& input)
        : input_(input), by_place_(input.cities()), taken_(input.cities()) {
        std::iota(by_place_.begin(), by_place_.end(), 0);
        std::ranges::stable_sort(by_place_, {}, [&](City city) { return place_of(city); });
    }

    /// The cities at the row's coordinates.
    [[nodiscard]] std::span<const City> cities_at(Cells cells, DecimalMark mark) const {
        std::array<double, 3> place{};
        for (std::size_t axis = 0; axis < input_.columns.coordinates.size(); ++axis) {
            const std::string_view cell = cell_at(cells, input_.columns.coordinates[axis]);
            std::optional<double> value = parse_number(cell, mark);
            if (!value && input_.columns.on_globe) {
                value = parse_degrees(cell, GlobeAxis::none);
            }
            if (!value || value_fault(value) != nullptr) {
                return {};
            }
            place[axis] = *value;
        }
        const auto of_city = [&](City city) { return place_of(city); };
        return {std::ranges::lower_bound(by_place_, place, {}, of_city),
                std::ranges::upper_bound(by_place_, place, {}, of_city)};
    }

    /// Among cities in one place: a free one with the row's id and name, and the right end of a
    /// path. If all are taken, any; but a last row may repeat the first.
    City take(std::span<const City> twins, Cells cells) {
        const Ends& ends = input_.reduction.ends;
        if (count_ == input_.cities() && std::ranges::count(twins, first_) > 0) {
            return first_;
        }
        const City wanted = count_ == 0                     ? ends.start
                            : count_ + 1 == input_.cities() ? ends.end
                                                            : no_city;
        const std::optional<std::int64_t> id = parse_id(cell_at(cells, input_.columns.id));
        const auto doubt = [&](City city) {
            const bool has_other_name =
                input_.columns.label &&
                !spells(cell_at(cells, input_.columns.label), input_.labels[city]);
            return (taken_[city] ? 16 : 0) + (has_other_name ? 8 : 0) +
                   (id && id != input_.ids[city] ? 4 : 0) +
                   (city == wanted     ? 0
                    : city == ends.end ? 2
                                       : 1);
        };
        // Twins as a rule come in their order, so the search starts at the first that is free.
        std::size_t& skipped = skipped_[twins.size() > 1 ? twins.front() : no_city];
        while (skipped + 1 < twins.size() && taken_[twins[skipped]]) {
            ++skipped;
        }
        City best = twins.back();
        for (const City city : twins.subspan(std::min(skipped, twins.size() - 1))) {
            best = doubt(city) <= doubt(best) ? city : best;
            if (doubt(best) <= (wanted == no_city ? 1 : 0)) {
                break;
            }
        }
        taken_[best] = true;
        first_ = count_++ == 0 ? best : first_;
        return best;
    }

private:
    [[nodiscard]] std::array<double, 3> place_of(City city) const {
        return coordinates_of(input_.reduction, city);
    }

    const LoadedProblem& input_;
    std::vector<City> by_place_;
    std::vector<bool> taken_;
    std::unordered_map<City, std::size_t> skipped_;
    City count_ = 0;
    City first_ = no_city;
};

/// Reads the rows from `first_line` on. `id_of` throws for a row that is no city.
void read_rows(LineReader& lines, char separator, std::int64_t first_line, City cities,
               const VisitSink& sink, const auto& id_of) {
    RowReader rows(lines, separator);
    std::vector<Visit> visits;
    while (std::ssize(visits) <= cities + 1 && rows.next()) {
        if (rows.line() >= first_line) {
            visits.push_back({id_of(rows), rows.line()});
        }
    }
    sink(std::move(visits));
}

/// A way to read the file as the input's own rows.
struct Dialect {
    char separator = ',';
    DecimalMark mark = DecimalMark::point;
    std::int64_t first_line = 0;
    std::int64_t rows = 0;
    std::int64_t matches = 0;
};

Dialect best_dialect(LineReader& lines, const RowMatcher& matcher) {
    Dialect best;
    for (const char separator : {',', '\t', ';', ' '}) {
        for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma}) {
            Dialect dialect{separator, mark};
            split_rows(lines.sample(), separator, [&](RowSplitter& row, std::int64_t line) {
                ++dialect.rows;
                if (!matcher.cities_at(row.cells(), mark).empty() && dialect.matches++ == 0) {
                    dialect.first_line = line;
                }
            });
            best = dialect.matches > best.matches ? dialect : best;
        }
    }
    return best;
}

bool read_own_rows(LineReader& lines, const LoadedProblem& input, const VisitSink& sink) {
    // A list with an id on each line is common, and not worth sorting the cities for.
    const auto has_cells = [](const std::string& line) {
        return trimmed(line).find_first_of(",;\t ") != std::string_view::npos;
    };
    if (input.columns.coordinates.empty() || std::ranges::none_of(lines.sample(), has_cells)) {
        return false;
    }
    RowMatcher matcher(input);
    const Dialect dialect = best_dialect(lines, matcher);
    // A list of ids with several on each line has at most half as many lines as there are cities.
    const bool is_long = dialect.rows >= std::min(input.cities(), input.cities() / 2 + 2);
    if (dialect.matches == 0 || 2 * dialect.matches < dialect.rows ||
        (!is_long && lines.sample_is_whole() && dialect.first_line == 1)) {
        return false;
    }
    read_rows(lines, dialect.separator, dialect.first_line, input.cities(), sink,
              [&](RowReader& row) {
                  const std::span<const City> twins = matcher.cities_at(row.cells(), dialect.mark);
                  if (twins.empty()) {
                      row.fail("no city of the instance has the coordinates of this row");
                  }
                  return input.ids[matcher.take(twins, row.cells())];
              });
    return true;
}

bool read_id_column(LineReader& lines, const LoadedProblem& input, const VisitSink& sink) {
    const std::string_view first = lines.sample().empty() ? "" : lines.sample()[0].c_str();
    const std::size_t mark = first.find_first_of(",;\t");
    const char separator = mark == std::string_view::npos ? ',' : first[mark];
    std::vector<std::string> header;
    std::int64_t header_line = 0;
    split_rows(lines.sample(), separator, [&](RowSplitter& row, std::int64_t line) {
        if (header.empty()) {
            header.assign(row.cells().begin(), row.cells().end());
            header_line = line;
        }
    });
    const std::optional<std::size_t> column = column_called(header, "id");
    if (!column) {
        return false;
    }
    const NumberReader numbers(separator,
                               separator == ';' ? DecimalMark::comma : DecimalMark::point);
    read_rows(lines, separator, header_line + 1, input.cities(), sink, [&](RowReader& row) {
        const std::optional<std::int64_t> id = numbers.id_in(row.cell(*column));
        if (!id) {
            row.fail(excerpt(row.cell(*column)) + " is not a city's id");
        }
        return id.value_or(0);
    });
    return true;
}

} // namespace

bool read_table_visits(LineReader& lines, const LoadedProblem& input, const VisitSink& sink) {
    return read_own_rows(lines, input, sink) || read_id_column(lines, input, sink);
}

} // namespace kdtour
