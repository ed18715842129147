#include "io/read/table/point_layout.hpp"

#include "io/error.hpp"
#include "io/parsed_problem.hpp"
#include "io/read/table/column_names.hpp"
#include "io/read/table/numbers.hpp"
#include "io/text/text.hpp"

#include <algorithm>

namespace kdtour {
namespace {

using Columns = std::vector<std::size_t>;

class LayoutFinder {
public:
    LayoutFinder(const TableSample& sample, const ReadOptions& options, const std::string& file)
        : options_(options), file_(file), cities_(frame_points(sample, options, file, layout_)),
          numbers_(sample.separator, options.decimal) {
        for (const SampleRow* row : cities_) {
            for (const std::string& cell : row->cells) {
                numbers_.learn(cell);
            }
        }
        align_header(sample.separator);
    }

    PointLayout find() && {
        if (!options_.columns.empty()) {
            take_given_columns();
        } else if (!take_named_columns()) {
            take_numeric_columns();
        }
        layout_.on_globe =
            options_.metric ? options_.metric == Distance::great_circle : layout_.on_globe;
        check_for_sky();
        layout_.ends_in_number = layout_.width > 0 && is_numeric(layout_.width - 1);
        take_id_and_label();
        return std::move(layout_);
    }

private:
    [[noreturn]] void fail(const Message& cause) const {
        throw InputError(file_, layout_.first_line, cause);
    }

    [[nodiscard]] Columns named(ColumnRole role) const {
        return columns_named(layout_.header, role);
    }

    [[nodiscard]] bool is_numeric(std::size_t column) const {
        const std::size_t count = std::ranges::count_if(
            cities_, [&](const SampleRow* row) { return is_value(row->cell(column)); });
        return 2 * count >= cities_.size();
    }

    /// The column's values if all are whole and not negative, and otherwise none.
    [[nodiscard]] std::vector<std::int64_t> whole_values(std::size_t column) const {
        std::vector<std::int64_t> values;
        for (const SampleRow* row : cities_) {
            const bool is_short = layout_.header.empty() && row->cells.size() < layout_.width;
            if (is_short || row->numbers < 2 || is_total(row->cell(0))) {
                continue;
            }
            const std::optional<std::int64_t> value = numbers_.id_in(row->cell(column));
            if (!value) {
                return {};
            }
            values.push_back(*value);
        }
        return values;
    }

    /// Whether the column counts the rows from 0 or 1, in any order and with a slip or two.
    [[nodiscard]] bool counts_rows(std::size_t column) const {
        std::vector<std::int64_t> values = whole_values(column);
        std::ranges::sort(values);
        const std::int64_t count = std::ssize(values);
        const std::int64_t distinct = std::unique(values.begin(), values.end()) - values.begin();
        return count > 0 && values[0] <= 1 && values[distinct - 1] <= count &&
               count - distinct <= std::min<std::int64_t>(count / 4, 2);
    }

    [[nodiscard]] std::string describe(const Columns& columns) const {
        return describe_columns(layout_.header, columns);
    }

    void align_header(char separator) {
        std::vector<std::string>& header = layout_.header;
        if (header.empty()) {
            return;
        }
        const std::size_t width = layout_.width;
        if (width == header.size() + 1 && (!is_numeric(0) || counts_rows(0))) {
            header.insert(header.begin(), ""); // R and pandas leave the names of rows unheaded.
            if (separator == ',') {
                warn("the rows have one cell more than the header, so their first is read as a "
                     "name; if a number has a comma in it, put it in quotes");
            }
        } else if (separator == ' ' && width > 0 && header.size() > width && !is_numeric(0) &&
                   names_coordinate(header.size() - 1)) {
            header.erase(header.begin(), header.end() - static_cast<std::ptrdiff_t>(width));
        }
        layout_.width = header.size();
    }

    [[nodiscard]] bool names_coordinate(std::size_t column) const {
        return std::ranges::any_of(
            std::array{ColumnRole::x, ColumnRole::y, ColumnRole::latitude, ColumnRole::longitude},
            [&](ColumnRole role) { return named(role) == Columns{column}; });
    }

    void take_given_columns() {
        Columns& chosen = layout_.coordinates;
        std::vector<std::string> names;
        for (const std::string& name : options_.columns) {
            const std::optional<std::size_t> column =
                column_meant(layout_.header, layout_.width, name);
            if (!column || std::ranges::count(chosen, *column) > 0) {
                fail(option("columns") + " names " + excerpt(name) +
                     (column ? " twice" : ", which is not a column of the table"));
            }
            chosen.push_back(*column);
            names.push_back(layout_.header.empty() ? "" : layout_.header[*column]);
        }
        Columns globe = columns_named(names, ColumnRole::latitude);
        const Columns longitude = columns_named(names, ColumnRole::longitude);
        if (globe.size() == 1 && longitude.size() == 1 && globe != longitude) {
            globe.push_back(longitude[0]);
        } else {
            globe = globe_columns_within(names);
        }
        layout_.on_globe = globe.size() == 2;
        if (layout_.on_globe && globe[0] > globe[1]) {
            std::swap(chosen[globe[0]], chosen[globe[1]]);
        }
        layout_.is_guessed = !layout_.on_globe && columns_named(names, ColumnRole::x).empty();
    }

    /// On a sphere, the declination takes the place of the latitude.
    void check_for_sky() {
        Columns& chosen = layout_.coordinates;
        const Columns ascension = named(ColumnRole::right_ascension);
        const Columns declination = named(ColumnRole::declination);
        if (ascension.size() != 1 || declination.size() != 1 ||
            !std::ranges::is_permutation(chosen, std::array{ascension[0], declination[0]})) {
            return;
        }
        layout_.is_guessed = false;
        if (layout_.on_globe) {
            chosen = {declination[0], ascension[0]};
        } else if (!options_.metric) {
            warn("the columns " + describe(chosen) +
                 " are read as a plane, but look like positions in the sky; if they are, in "
                 "degrees, give " +
                 option("metric") +
                 " great-circle, by which a degree is 111,195.08 metres; if not, " +
                 option("metric") + " euclidean");
        }
    }

    /// False if either role has no column.
    bool take_pair(ColumnRole first, ColumnRole second) {
        Columns found = named(first);
        const Columns others = named(second);
        if (found.empty() || others.empty() || found == others) {
            return false;
        }
        found.insert(found.end(), others.begin(), others.end());
        return take_coordinates(found);
    }

    /// False if there are none.
    bool take_coordinates(Columns found) {
        if (found.size() > 2) {
            std::ranges::sort(found);
            fail("the columns " + describe(found) + " could all be coordinates; choose with " +
                 option("columns"));
        }
        layout_.coordinates = found;
        return !found.empty();
    }

    bool take_named_columns() {
        const bool wants_plane = options_.metric && options_.metric != Distance::great_circle;
        const bool names_plane = !named(ColumnRole::x).empty() && !named(ColumnRole::y).empty();
        if (!(wants_plane && names_plane) &&
            take_pair(ColumnRole::latitude, ColumnRole::longitude)) {
            layout_.on_globe = true;
            return true;
        }
        if (!take_pair(ColumnRole::x, ColumnRole::y)) {
            layout_.on_globe = take_coordinates(globe_columns_within(layout_.header));
            return layout_.on_globe;
        }
        if (options_.metric == Distance::great_circle) {
            fail("either of the columns " + describe(layout_.coordinates) +
                 " could be the latitude; name it first in " + option("columns"));
        }
        if (const Columns z = named(ColumnRole::z); z.size() == 1 && is_numeric(z[0])) {
            layout_.coordinates.push_back(z[0]);
        }
        return true;
    }

    void take_numeric_columns() {
        Columns numeric;
        const Columns ids = named(ColumnRole::id);
        for (std::size_t column = 0; column < layout_.width; ++column) {
            if (is_numeric(column) && std::ranges::count(ids, column) == 0) {
                numeric.push_back(column);
            }
        }
        if (numeric.size() == 3 && ids.empty() && holds_ids(numeric)) {
            layout_.key = numeric.front();
            numeric.erase(numeric.begin());
        }
        if (numeric.size() < 2) {
            fail("found no two columns of coordinates; name them with " + option("columns") +
                 ", or give " + option("cost") + " if each row is from, to and a cost");
        }
        if (numeric.size() > 2) {
            fail("the columns " + describe(numeric) +
                 " all hold numbers; choose two or three as coordinates with " + option("columns") +
                 ", give " + option("matrix") + " if they are costs, or " + option("cost") +
                 " if each row is from, to and a cost");
        }
        const bool hints_at_globe =
            !named(ColumnRole::latitude).empty() || !named(ColumnRole::longitude).empty();
        if (hints_at_globe && !options_.metric) {
            fail("only one column is named like latitude or longitude; choose with " +
                 option("metric") + " great-circle or " + option("metric") +
                 " euclidean, and put latitude first in " + option("columns"));
        }
        layout_.coordinates = numeric;
        layout_.is_guessed = true;
    }

    /// Whether the first of three columns of numbers is one of ids rather than of coordinates.
    bool holds_ids(const Columns& numeric) {
        if (counts_rows(numeric[0])) {
            return true;
        }
        const std::vector<std::int64_t> values = whole_values(numeric[0]);
        const bool rises = std::ranges::adjacent_find(values, std::greater_equal{}) == values.end();
        if (values.empty() || !rises) {
            return false;
        }
        if (values.back() - values.front() >= std::ssize(values)) {
            warn("column " + describe({numeric[0]}) +
                 " is read as ids; if it is a coordinate, give " + option("columns"));
        }
        return true;
    }

    void warn(const Message& text) {
        layout_.warnings.push_back(located(file_, layout_.first_line, text));
    }

    [[nodiscard]] bool is_free(std::size_t column) const {
        return std::ranges::count(layout_.coordinates, column) == 0 && layout_.id != column;
    }

    void take_id_and_label() {
        const Columns ids = named(ColumnRole::id);
        if (!ids.empty() && is_free(ids[0]) && is_plain_id_name(layout_.header[ids[0]])) {
            layout_.key = ids[0];
        }
        const std::size_t candidate = layout_.key.value_or(ids.empty() ? 0 : ids[0]);
        if (is_free(candidate) && !whole_values(candidate).empty()) {
            layout_.id = candidate;
        } else if (layout_.key) {
            layout_.label = layout_.key;
            return;
        }
        if (const Columns names = named(ColumnRole::name); !names.empty() && is_free(names[0])) {
            layout_.label = names[0];
        }
        for (std::size_t column = 0; column < layout_.width && !layout_.label; ++column) {
            if (is_free(column) && !cities_[0]->cell(column).empty() && !is_numeric(column)) {
                layout_.label = column;
            }
        }
    }

    /// "Route id" or "House number" may well repeat; "id" may not.
    static bool is_plain_id_name(const std::string& name) {
        const std::string word = lower_case(name);
        return word == "id" || word == "node" || word == "index";
    }

    const ReadOptions& options_;
    const std::string& file_;
    PointLayout layout_;
    std::vector<const SampleRow*> cities_;
    NumberReader numbers_;
};

} // namespace

PointLayout find_point_layout(const TableSample& sample, const ReadOptions& options,
                              const std::string& file) {
    return LayoutFinder(sample, options, file).find();
}

} // namespace kdtour
