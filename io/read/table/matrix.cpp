#include "io/read/table/matrix_layout.hpp"

#include "io/costs.hpp"
#include "io/doubts.hpp"
#include "io/error.hpp"
#include "io/read/table/column_names.hpp"
#include "io/read/table/numbers.hpp"
#include "io/text/text.hpp"
#include "spatial/costs_builder.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <unordered_map>

namespace kdtour {
namespace {

/// Until the whole matrix is there, these stand for a blank cell, and for one past the end of a
/// row.
constexpr double blank_cell = NAN;
constexpr double absent_cell = -forbidden;

bool is_gap(double cost) {
    return std::isnan(cost) || cost == absent_cell;
}

class MatrixReader {
public:
    MatrixReader(LineReader& lines, const TableSample& sample, const CostLayout& layout,
                 const ReadOptions& options)
        : lines_(lines), sample_(sample), layout_(layout), options_(options), size_(layout.size),
          rows_(lines, sample.separator), numbers_(sample.separator, options.decimal),
          table_(static_cast<City>(size_), CostShape::square), row_(size_) {
        parsed_.file = lines.file();
        parsed_.problem.metric = Metric::matrix;
        if (size_ == 0 || size_ > max_matrix_cities) {
            throw InputError(
                parsed_.file, layout.first_line,
                fmt::format("a matrix may have 1 to {} cities, not {}", max_matrix_cities, size_));
        }
        for (const std::string& name : layout.names) {
            if (!column_of_.emplace(name, column_of_.size()).second) {
                throw InputError(parsed_.file, 0, "two columns are named " + excerpt(name));
            }
        }
        for (const SampleRow& row : sample.rows) {
            for (std::size_t column = layout.first_column;
                 row.line >= layout.first_line && !row.remark && column < row.cells.size();
                 ++column) {
                numbers_.learn(row.cells[column]);
            }
        }
    }

    ParsedProblem read() && {
        while (rows_.next()) {
            if (rows_.line() < layout_.first_line || rows_.text() == "EOF" ||
                is_rule(rows_.cells()) ||
                (!sample_.hash_is_data && is_remark(rows_.cells(), rows_.text()))) {
                lines_.count_idle_line();
            } else {
                read_row();
            }
        }
        if (row_lines_.size() < size_) {
            rows_.fail(
                fmt::format("only {} of {} rows of costs were found: the file is cut off, or "
                            "it is no matrix and needs ",
                            row_lines_.size(), size_) +
                option("columns"));
        }
        costs_ = std::move(table_).finish();
        order_columns();
        fill_blanks();
        name_cities();
        parsed_.problem.costs = std::move(costs_);
        warn_of_doubts(parsed_, options_);
        numbers_.warn_of_guess(parsed_);
        return std::move(parsed_);
    }

private:
    [[nodiscard]] double cost(std::size_t from, std::size_t to) const {
        return costs_(static_cast<City>(from), static_cast<City>(to));
    }

    void read_row() {
        std::vector<std::string_view>& cells = rows_.cells();
        if (sample_.separator == ' ' && layout_.rows_are_named &&
            cells.size() > layout_.first_column + size_) {
            join_words(cells, joined_);
        }
        if (row_lines_.size() == size_) {
            rows_.fail(fmt::format("the matrix has {} columns, and more rows than that", size_));
        }
        // A number among the notes means that the costs have slipped by a column.
        const std::size_t end = std::min(cells.size(), layout_.first_column + size_);
        if (cells.size() > end + layout_.note_columns ||
            std::ranges::any_of(std::span(cells).subspan(end), is_value)) {
            rows_.fail(fmt::format("the row has more than {} costs", size_));
        }
        const std::size_t written = sample_.separator == ' ' ? end : rows_.written_cells();
        cells.resize(layout_.first_column + size_);
        std::size_t diagonal = row_lines_.size();
        if (layout_.rows_are_named) {
            const std::string_view name = cells[layout_.first_column - 1];
            if (is_total(name)) {
                rows_.fail("this row is named like a sum of the others; remove or rename it");
            }
            parsed_.labels.push_back(name);
            if (const auto column = column_of_.find(name); column != column_of_.end()) {
                diagonal = column->second;
            }
        }
        diagonals_.push_back(diagonal);
        row_lines_.push_back(rows_.line());
        for (std::size_t to = 0; to < size_; ++to) {
            const std::size_t column = layout_.first_column + to;
            row_[to] = to == diagonal                 ? 0
                       : column >= written            ? absent_cell
                       : is_blank_cost(cells[column]) ? blank_cell
                                                      : numbers_.read_cost(cells[column], rows_);
        }
        columns_in_order_ = columns_in_order_ && diagonal + 1 == row_lines_.size();
        // The table keeps no diagonal, and this entry may yet move off it.
        displaced_.push_back(row_[table_.rows()]);
        table_.add_row(row_);
    }

    /// Puts the columns in the order of the rows.
    void order_columns() {
        std::vector<bool> taken(size_);
        for (std::size_t row = 0; row < size_; ++row) {
            if (taken[diagonals_[row]]) {
                throw InputError(parsed_.file, row_lines_[row],
                                 "the row " + excerpt(parsed_.labels[row]) +
                                     " is repeated, or the columns have other names");
            }
            taken[diagonals_[row]] = true;
        }
        if (columns_in_order_) {
            return;
        }
        costs_ = replaced(costs_, [&](std::size_t from, std::size_t to) {
            return diagonals_[to] == from ? displaced_[from] : cost(from, diagonals_[to]);
        });
    }

    /// Whether a gap takes the cost of the opposite direction. If not, it forbids the connection.
    bool gaps_mirror() {
        bool upper_is_blank = true;
        bool lower_is_blank = true;
        bool one_of_each_pair = true;
        for (std::size_t a = 0; a < size_; ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                upper_is_blank = upper_is_blank && is_gap(cost(b, a));
                lower_is_blank = lower_is_blank && is_gap(cost(a, b));
                one_of_each_pair = one_of_each_pair && is_gap(cost(a, b)) != is_gap(cost(b, a));
            }
        }
        // Sorting the rows of a triangle scatters its blank half.
        if (upper_is_blank || lower_is_blank || options_.mirror ||
            (one_of_each_pair && !columns_in_order_)) {
            return true;
        }
        if (one_of_each_pair) {
            parsed_.warn(0, "each connection is blank in one direction, which is read as "
                            "forbidden; if its cost holds both ways, give " +
                                option("mirror"));
        }
        return false;
    }

    void fill_blanks() {
        if (!costs_.find(is_gap)) {
            return;
        }
        const bool mirrors = gaps_mirror();
        costs_ = replaced(costs_, [&](std::size_t from, std::size_t to) {
            const double here = cost(from, to);
            const double opposite = mirrors ? cost(to, from) : absent_cell;
            // A row that ends early may have been cut off.
            if (here == absent_cell && opposite == absent_cell) {
                throw InputError(
                    parsed_.file, row_lines_[from],
                    fmt::format("cost {} of {} in this row is missing", to + 1, size_));
            }
            return !is_gap(here) ? here : is_gap(opposite) ? forbidden : opposite;
        });
    }

    /// Names that are all different whole numbers are ids.
    void name_cities() {
        parsed_.problem.cities = static_cast<City>(size_);
        if (parsed_.labels.empty()) {
            for (const std::string& name : layout_.names) {
                parsed_.labels.push_back(name);
            }
        }
        for (std::size_t city = 0; city < parsed_.labels.size(); ++city) {
            if (const std::optional<std::int64_t> id = numbers_.id_in(parsed_.labels[city])) {
                parsed_.ids.push_back(*id);
            }
        }
        if (parsed_.ids.size() == parsed_.problem.cities && !parsed_.ids.index()) {
            parsed_.labels = {};
        } else {
            parsed_.ids = CityIds(parsed_.problem.cities);
        }
    }

    LineReader& lines_;
    const TableSample& sample_;
    const CostLayout& layout_;
    const ReadOptions& options_;
    std::size_t size_;
    RowReader rows_;
    NumberReader numbers_;
    CostsBuilder table_;
    std::vector<double> row_;
    std::vector<double> displaced_; ///< each row's cost in the column of the same number
    Costs costs_;
    ParsedProblem parsed_;
    std::unordered_map<std::string_view, std::size_t> column_of_;
    std::vector<std::size_t> diagonals_; ///< for each row, the column of the same city
    std::vector<std::int64_t> row_lines_;
    std::string joined_;
    bool columns_in_order_ = true;
};

} // namespace

ParsedProblem read_matrix(LineReader& lines, const TableSample& sample, const CostLayout& layout,
                          const ReadOptions& options) {
    return MatrixReader(lines, sample, layout, options).read();
}

} // namespace kdtour
