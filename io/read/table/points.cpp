

#include "io/doubts.hpp"
#include "io/error.hpp"
#include "io/read/table/column_names.hpp"
#include "io/read/table/numbers.hpp"
#include "io/read/table/point_layout.hpp"
#include "io/source/point_runs.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <memory>
#include <unordered_set>

namespace kdtour {
namespace {

bool is_whole(double value) {
    return value == std::trunc(value);
}

/// Among such cities, a first one at (0, 1) or (1, 2) is no surprise.
bool is_small_grid(std::span<const Point> points) {
    return std::ranges::all_of(points, [](Point at) {
        return is_whole(at.x) && is_whole(at.y) && std::max(std::abs(at.x), std::abs(at.y)) <= 10;
    });
}

/// What a first row of whole numbers may be instead of a city, or null.
const char* other_meaning(const SampleRow& row, City cities, std::span<const Point> points) {
    std::vector<std::int64_t> values;
    for (const std::string& cell : row.cells) {
        values.push_back(parse_integer(cell).value_or(-1));
    }
    if (values.size() < 2 || std::ranges::min(values) < 0) {
        return nullptr;
    }
    const bool counts_rows =
        values[0] == cities - 1 || (values[1] == cities - 1 && (values[0] == 2 || values[0] == 3));
    if (counts_rows && cities > 3) {
        return "counts the rows";
    }
    const auto skips = [](std::int64_t a, std::int64_t b) { return b - a != 1; };
    const bool numbers_columns =
        values[0] <= 1 && std::ranges::adjacent_find(values, skips) == values.end();
    return numbers_columns && cities > 2 && !is_small_grid(points) ? "numbers the columns"
                                                                   : nullptr;
}

class PointReader {
public:
    PointReader(LineReader& lines, const TableSample& sample, const ReadOptions& options)
        : lines_(lines), sample_(sample), options_(options),
          layout_(find_point_layout(sample, options, lines.file())), rows_(lines, sample.separator),
          numbers_(sample.separator, options.decimal) {
        for (const SampleRow& row : sample.rows) {
            if (row.line >= layout_.first_line && !row.remark) {
                for (const std::size_t column : layout_.coordinates) {
                    numbers_.learn(row.cell(column));
                }
            }
        }
        parsed_.file = lines.file();
        parsed_.warnings = std::move(layout_.warnings);
        parsed_.table.header = layout_.header_text;
        parsed_.table.width = layout_.width;
        parsed_.table.separator = sample.separator;
        parsed_.columns = static_cast<const PointColumns&>(layout_);
        parsed_.problem.distance = layout_.on_globe ? Distance::great_circle : Distance::euclidean;
    }

    ParsedProblem read() && {
        PointRuns runs(lines_, [this] { return plain_parser(); });
        while (rows_.next()) {
            if (is_skipped()) {
                lines_.count_idle_line();
            } else {
                read_city();
            }
            while (rows_.line() >= layout_.first_line && take_run(runs)) {
            }
        }
        finish();
        describe();
        return std::move(parsed_);
    }

private:
    [[nodiscard]] std::string_view cell(std::size_t column) { return rows_.cell(column); }

    void warn(const Message& text) { parsed_.warn(rows_.line(), text); }

    bool is_skipped() {
        if (rows_.line() < layout_.first_line || rows_.text() == layout_.header_text) {
            return true;
        }
        if (!sample_.hash_is_data && is_remark(rows_.cells(), rows_.text())) {
            const auto is_filled = [&](std::size_t column) { return is_value(cell(column)); };
            if (std::ranges::all_of(layout_.coordinates, is_filled) && !warned_of_remark_) {
                warn("rows that begin like this one are remarks, not cities");
                warned_of_remark_ = true;
            }
            return true;
        }
        return rows_.text() == "EOF" || is_rule(rows_.cells());
    }

    /// A cell too many or too few may have moved the coordinates to other columns.
    void check_width() {
        const std::vector<std::string_view>& cells = rows_.cells();
        const std::size_t width = layout_.width;
        const bool only_remarks_follow =
            cells.size() > width && layout_.ends_in_number && is_value(cell(width - 1)) &&
            (is_remark(cells[width]) ||
             std::ranges::none_of(std::span(cells).subspan(width), is_value));
        const bool gap_is_unseen =
            sample_.separator == ' ' && layout_.ends_in_number && cells.size() < width;
        if ((cells.size() > width && !only_remarks_follow) || gap_is_unseen) {
            rows_.fail(fmt::format("the row has {} cell{}, but the table has {} columns",
                                   cells.size(), cells.size() == 1 ? "" : "s", width));
        }
    }

    double coordinate(std::size_t index) {
        const std::string_view text = cell(layout_.coordinates[index]);
        if (!layout_.on_globe || index == 2) {
            return numbers_.read(text, rows_, "the coordinate");
        }
        const char* what = index == 0 ? "the latitude" : "the longitude";
        const double angle = numbers_.read(text, rows_, what,
                                           index == 0 ? GlobeAxis::latitude : GlobeAxis::longitude);
        if (std::abs(angle) > (index == 0 ? 90 : 360)) {
            rows_.fail(fmt::format("{} {} is not on the globe; see ", what, excerpt(text)) +
                       option("columns") + " and " + option("metric"));
        }
        return angle;
    }

    void read_city() {
        if (sample_.separator == ' ' && rows_.cells().size() != layout_.width) {
            join_words(rows_.cells(), joined_);
        }
        if (total_line_ != 0) {
            throw InputError(parsed_.file, total_line_,
                             "this row is named like a sum of the others; remove or rename it");
        }
        if (!is_digit(rows_.text()[0]) && is_total(cell(0))) {
            total_line_ = rows_.line();
            warn("the row " + excerpt(cell(0)) + " is left out, as a sum of the others");
            return;
        }
        if (parsed_.problem.cities++ == max_cities) {
            rows_.fail(fmt::format("there are more cities than the limit of {}", max_cities));
        }
        check_width();
        const double x = coordinate(0);
        parsed_.problem.points.push_back({x, coordinate(1)});
        if (layout_.coordinates.size() == 3) {
            parsed_.problem.z.push_back(coordinate(2));
        }
        if (layout_.id) {
            read_id(cell(*layout_.id));
        }
        if (layout_.label) {
            parsed_.labels.push_back(cell(*layout_.label));
        }
        city_lines_.push_back(rows_.line());
        if (options_.keep_rows) {
            parsed_.table.rows.push_back(rows_.text());
        }
    }

    /// The fast way through `read_city`, for a row that gives it nothing to remark on.
    bool read_plain_city(RowSplitter& splitter, std::string_view line, PointRun& run) const {
        if (splitter.feed(line) != RowSplitter::State::whole) {
            return false;
        }
        const std::vector<std::string_view>& cells = splitter.cells();
        const auto at = [&](std::size_t column) { return cell_at(cells, column); };
        if (cells.size() > layout_.width || line == layout_.header_text || is_total(at(0)) ||
            (sample_.separator == ' ' && cells.size() < layout_.width) ||
            (!sample_.hash_is_data && is_remark(at(0)))) {
            return false;
        }
        std::array<double, 3> values{};
        for (std::size_t i = 0; i < layout_.coordinates.size(); ++i) {
            const std::optional<double> value = numbers_.read_plain(at(layout_.coordinates[i]));
            if (!value || (layout_.on_globe && std::abs(*value) > (i == 0 ? 90 : 360))) {
                return false;
            }
            values[i] = *value;
        }
        if (layout_.id) {
            const std::optional<std::int64_t> id = numbers_.id_in(at(*layout_.id));
            if (!id || !(numbers_.knows_mark() || parse_integer(at(*layout_.id)))) {
                return false;
            }
            run.ids.push_back(*id);
        }
        run.points.push_back({values[0], values[1]});
        run.z.insert(run.z.end(), layout_.coordinates.size() - 2, values[2]);
        if (layout_.label) {
            run.labels.push_back(at(*layout_.label));
        }
        if (options_.keep_rows) {
            run.rows.push_back(line);
        }
        return true;
    }

    [[nodiscard]] PlainLineParser plain_parser() const {
        return [this, splitter = std::make_shared<RowSplitter>(sample_.separator)](
                   std::string_view line, PointRun& run) {
            return read_plain_city(*splitter, line, run);
        };
    }

    bool take_run(PointRuns& runs) {
        Problem& problem = parsed_.problem;

        const PointRun* run = total_line_ == 0
                                  ? runs.take(max_cities, problem.points, problem.z, city_lines_)
                                  : nullptr;
        if (run == nullptr) {
            return false;
        }

        problem.cities = static_cast<City>(problem.points.size());
        parsed_.ids.append(run->ids);
        parsed_.labels.append(run->labels);
        parsed_.table.rows.append(run->rows);

        return true;
    }

    void describe() {
        std::vector<std::string> names;
        for (const std::size_t column : layout_.coordinates) {
            const bool is_named = !layout_.header.empty() && !layout_.header[column].empty();
            names.push_back(is_named ? layout_.header[column] : std::to_string(column + 1));
        }
        parsed_.origin = fmt::format("columns {}{} and {}", names[0],
                                     names.size() > 2 ? ", " + names[1] : "", names.back());
        if (unit_named(names[0]) == unit_named(names[1])) {
            parsed_.unit = unit_named(names[0]);
        }
        numbers_.warn_of_guess(parsed_);
        warn_of_first_row();
        if (layout_.is_guessed && layout_.coordinates.size() == 2) {
            warn_of_doubts(parsed_, options_, {layout_.coordinates[0], layout_.coordinates[1]});
        }
    }

    void warn_of_first_row() {
        if (!layout_.header.empty() || options_.header || layout_.stated_count) {
            return;
        }
        const auto first = std::ranges::find(sample_.rows, layout_.first_line, &SampleRow::line);
        if (const char* meaning =
                other_meaning(*first, parsed_.problem.cities, parsed_.problem.points)) {
            parsed_.warn(layout_.first_line,
                         fmt::format("this row is read as a city; if it {}, give ", meaning) +
                             option("header"));
        }
    }

    void read_id(std::string_view text) {
        if (const std::optional<std::int64_t> id = numbers_.id_in(text)) {
            parsed_.ids.push_back(*id);
            return;
        }
        warn("the id " + excerpt(text) + " is no whole number, so cities are numbered by row");
        layout_.id.reset();
        layout_.key.reset();
    }

    void finish() {
        if (parsed_.problem.cities == 0) {
            rows_.fail("the table has no cities");
        }
        if (layout_.stated_count && *layout_.stated_count != parsed_.problem.cities) {
            throw InputError(parsed_.file, std::max<std::int64_t>(rows_.line(), city_lines_.back()),
                             fmt::format("{} cities were found, but the line above them counts {}",
                                         parsed_.problem.cities, *layout_.stated_count));
        }
        const std::optional<City> repeat = layout_.id ? parsed_.ids.index() : std::nullopt;
        if (repeat && layout_.key) {
            fail_for_repeat(*repeat, std::to_string(parsed_.ids[*repeat]));
        }
        if (repeat || !layout_.id) {
            parsed_.ids = CityIds(parsed_.problem.cities);
        }
        if (layout_.key && layout_.key == layout_.label) {
            std::unordered_set<std::string_view> seen(parsed_.problem.cities);
            for (City city = 0; city < parsed_.problem.cities; ++city) {
                if (!parsed_.labels[city].empty() && !seen.insert(parsed_.labels[city]).second) {
                    fail_for_repeat(city, excerpt(parsed_.labels[city]));
                }
            }
        }
    }

    [[noreturn]] void fail_for_repeat(City city, const std::string& id) const {
        throw InputError(parsed_.file, city_lines_[city], "the id " + id + " is repeated");
    }

    LineReader& lines_;
    const TableSample& sample_;
    const ReadOptions& options_;
    PointLayout layout_;
    RowReader rows_;
    NumberReader numbers_;
    ParsedProblem parsed_;
    std::vector<std::uint32_t> city_lines_;
    std::string joined_;
    std::int64_t total_line_ = 0;

    bool warned_of_remark_ = false;
};

} // namespace

ParsedProblem read_points(LineReader& lines, const TableSample& sample,
                          const ReadOptions& options) {
    return PointReader(lines, sample, options).read();
}

} // namespace kdtour
